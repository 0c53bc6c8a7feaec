#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/math.hpp"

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

inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

// Removes the first word from the text and gives it.
std::string_view take_word(std::string_view& text);

std::vector<std::string_view> words_of(std::string_view text);

// The number that a word starts with, in any locale. "nan" and "inf" are not numbers.
std::optional<double> read_number(std::string_view word);

// With blanks between the numbers and points in them: "1,5 2,5" has decimal commas, and "1.5, 2.5" and "1,2,3" are
// lists. The result may lie in `spare`.
std::string_view plain_numbers(std::string_view text, std::string& spare);

// The first three words of a statement, each 0 where it is absent or no number.
struct Numbers {
    dvec3 values{0};
    int count = 0;  // of those that are numbers
};

Numbers read_numbers(std::string_view text);

}  // namespace burnish::obj
