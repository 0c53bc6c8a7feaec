#include "io/models/obj/statements.hpp"

#include <algorithm>
#include <charconv>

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
    auto start = text.begin();
    while (start != text.end() && is_blank(*start)) ++start;
    auto end = start;
    while (end != text.end() && !is_blank(*end)) ++end;
    text = {end, text.end()};
    return {start, end};
}

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
    return words;
}

std::optional<double> read_number(std::string_view word) {
    double value = 0;
    const std::errc error = std::from_chars(word.data() + word.starts_with('+'), word.data() + word.size(), value).ec;
    if (error == std::errc::result_out_of_range) return word.find('-', 1) == std::string_view::npos ? infinity : 0;
    return error == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

Numbers read_numbers(std::string_view text) {
    text = text.substr(0, text.find('#'));
    if (text.find(',') != std::string_view::npos) {
        const bool has_points = text.find('.') != std::string_view::npos;
        const bool is_list = has_points || (words_of(text).size() == 1 && std::ranges::count(text, ',') > 1);
        std::string plain(text);
        std::ranges::replace(plain, ',', is_list ? ' ' : '.');
        return read_numbers(plain);
    }
    Numbers numbers;
    for (std::size_t i = 0; i < numbers.values.size() && !text.empty(); ++i) {
        const std::optional<double> number = read_number(take_word(text));
        numbers.values[i] = number.value_or(0);
        if (number) ++numbers.count;
    }
    return numbers;
}

}  // namespace burnish::obj
