#include "io/models/obj/statements.hpp"

#include <algorithm>
#include <charconv>

#include "core/text.hpp"

namespace burnish::obj {
namespace {

// Windows prints what is not finite as 1.#INF, 1.#IND, 1.#QNAN or 1.#SNAN.
bool is_in_number(std::string_view line, std::size_t hash) {
    const std::string word = lower_case(line.substr(hash + 1, 3));
    return line.substr(0, hash).ends_with("1.") && (word == "inf" || word == "ind" || word == "qna" || word == "sna");
}

bool takes_name(std::string_view line) {
    const std::string keyword = lower_case(take_word(line));
    constexpr std::string_view numeric[] = {"v", "vt", "vn", "vp", "f", "fo", "l", "p", "s"};
    return std::ranges::count(numeric, keyword) == 0;
}

bool ends_with_file_name(std::string_view text) {
    constexpr std::string_view endings[] = {".mtl", ".png", ".jpg", "jpeg", ".tga",
                                            ".bmp", ".tif", "tiff", "webp", ".dds"};
    return text.size() > 4 && std::ranges::count(endings, lower_case(text.substr(text.size() - 4))) > 0;
}

// A name may hold a #, as in "Material #25". There a comment's must stand alone, or follow a tab or a file's name.
std::string_view without_comment(std::string_view line) {
    std::size_t at = line.find('#');
    const bool named = at != std::string_view::npos && takes_name(line);
    for (; at != std::string_view::npos; at = line.find('#', at + 1)) {
        const std::string_view before = trim(line.substr(0, at));
        if (at == 0 || (!named && !is_in_number(line, at)) || ends_with_file_name(before)) return before;
        const bool stands_alone = is_blank(line[at - 1]) && (at + 1 == line.size() || is_blank(line[at + 1]));
        if (stands_alone || (line[at - 1] == '\t' && before.find_first_of(" \t") != std::string_view::npos))
            return before;
    }
    return line;
}

// In the two-byte encodings of Chinese and Japanese, a character's second byte may be that of a backslash.
bool is_continued(std::string_view line) {
    return line.ends_with('\\') && (line.size() < 2 || (line[line.size() - 2] & 0x80) == 0);
}

// Text from a web page has these for blanks. After a plain blank, one may be part of a name.
constexpr std::string_view no_break_space = "\u00a0";

std::string with_plain_spaces(std::string_view line) {
    std::string plain(line);
    for (std::size_t at = 0; (at = plain.find(no_break_space, at)) != std::string::npos;) {
        plain.replace(at, no_break_space.size(), " ");
    }
    return plain;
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
        if (is_continued(line)) {
            for (joined_ = line; is_continued(joined_); joined_ += take_line()) joined_.back() = ' ';
            line = joined_;
        }
        std::string_view rest = line;
        std::string_view keyword = take_word(rest);
        if (keyword.find(no_break_space) != std::string_view::npos) {
            rest = joined_ = with_plain_spaces(line);
            keyword = take_word(rest);
        }
        statement.keyword = lower_case(keyword);
        statement.rest = trim(rest);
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

std::string_view plain_numbers(std::string_view text, std::string& spare) {
    text = text.substr(0, text.find('#'));
    if (text.find(',') == std::string_view::npos) return text;
    const bool has_points = text.find('.') != std::string_view::npos;
    const bool is_list = has_points || (words_of(text).size() == 1 && std::ranges::count(text, ',') > 1);
    spare = text;
    std::ranges::replace(spare, ',', is_list ? ' ' : '.');
    return spare;
}

Numbers read_numbers(std::string_view text) {
    std::string spare;
    text = plain_numbers(text, spare);
    Numbers numbers;
    for (int i = 0; i < 3 && !text.empty(); ++i) {
        const std::optional<double> number = read_number(take_word(text));
        numbers.values[i] = number.value_or(0);
        if (number) ++numbers.count;
    }
    return numbers;
}

}  // namespace burnish::obj
