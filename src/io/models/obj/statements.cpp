#include "io/models/obj/statements.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace burnish::obj {
namespace {

bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

// A name may hold a #, so a comment's must start a word and end it too.
std::string_view without_comment(std::string_view line) {
    for (std::size_t at = line.find('#'); at != std::string_view::npos; at = line.find('#', at + 1)) {
        if (at == 0 || (is_blank(line[at - 1]) && (at + 1 == line.size() || is_blank(line[at + 1])))) {
            return trim(line.substr(0, at));
        }
    }
    return line;
}

}  // namespace

std::string_view StatementReader::take_line() {
    const std::string_view line = text_.substr(0, text_.find('\n'));
    text_.remove_prefix(std::min(line.size() + 1, text_.size()));
    ++line_;
    return without_comment(trim(line));
}

bool StatementReader::next(Statement& statement) {
    while (!text_.empty()) {
        std::string_view line = take_line();
        if (line.ends_with('\\')) {
            for (joined_ = line; joined_.ends_with('\\'); joined_ += take_line()) joined_.back() = ' ';
            line = joined_;
        }
        statement.keyword = lower_case(take_word(line));
        statement.rest = trim(line);
        if (!statement.keyword.empty()) return true;
    }
    return false;
}

std::string_view take_word(std::string_view& text) {
    const auto start = std::ranges::find_if_not(text, is_blank);
    const auto end = std::find_if(start, text.end(), is_blank);
    text = {end, text.end()};
    return {start, end};
}

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
    return words;
}

std::string plain_numbers(std::string_view text) {
    std::string numbers(text.substr(0, text.find('#')));
    if (numbers.find(',') == std::string::npos) return numbers;
    const bool commas_separate = numbers.find('.') != std::string::npos || words_of(numbers).size() == 1;
    const bool single = std::ranges::count(numbers, ',') == 1 && numbers.find('.') == std::string::npos;
    std::ranges::replace(numbers, ',', commas_separate && !single ? ' ' : '.');
    return numbers;
}

}  // namespace burnish::obj
