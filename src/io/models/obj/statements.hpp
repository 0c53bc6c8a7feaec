#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace burnish::obj {

// One line of an OBJ or MTL file.
struct Statement {
    std::string keyword;  // in lower case
    std::string_view rest;
};

// Reads decoded text, joining lines that end in a backslash and leaving out blank ones and comments.
class StatementReader {
public:
    explicit StatementReader(std::string_view text) : text_(text) {}

    // False at the end. The statement lasts until the next call.
    bool next(Statement& statement);

    std::size_t line() const { return line_; }
    std::size_t bytes_left() const { return text_.size(); }

private:
    std::string_view take_line();

    std::string_view text_;
    std::string joined_;
    std::size_t line_ = 0;
};

// Removes the first word from the text and gives it.
std::string_view take_word(std::string_view& text);

std::vector<std::string_view> words_of(std::string_view text);

// Numbers as tinyobjloader needs them: without a comment after them, and with points for decimal commas.
std::string plain_numbers(std::string_view text);

}  // namespace burnish::obj
