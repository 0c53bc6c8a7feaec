#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "core/error.hpp"

namespace burnish {

// Takes a text's words in turn, without copying it.
class WordReader {
public:
    explicit WordReader(std::string_view text) : text_(text) {}

    std::string_view rest() const { return text_; }

    bool done() {
        while (!text_.empty() && is_space(text_.front())) text_.remove_prefix(1);
        return text_.empty();
    }

    // Empty at the end.
    std::string_view word() {
        if (done()) return {};
        return take(std::size_t(std::ranges::find_if(text_, is_space) - text_.begin()));
    }

    // What is left of the line, whose end is passed over.
    std::string_view line() {
        const auto ends_line = [](char c) { return c == '\n' || c == '\r'; };
        const std::string_view text = take(std::size_t(std::ranges::find_if(text_, ends_line) - text_.begin()));
        take(text_.starts_with("\r\n") ? 2 : 1);
        return text;
    }

    double number() {
        std::string_view text = word();
        if (text.empty()) fail("a number is missing; the file may be cut short");
        if (text.starts_with('+')) text.remove_prefix(1);
        double value = 0;
        if (parse(text, value)) return value;
        if (text.find(".#") != std::string_view::npos)
            return std::numeric_limits<double>::quiet_NaN();  // Windows' 1.#IND
        std::string pointed(text);
        std::ranges::replace(pointed, ',', '.');
        if (!parse(pointed, value)) fail("'{}' is not a number", text.substr(0, 20));
        return value;
    }

private:
    static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

    static bool parse(std::string_view text, double& value) {
        return !text.empty() &&
               std::from_chars(text.data(), text.data() + text.size(), value).ptr == text.data() + text.size();
    }

    std::string_view take(std::size_t count) {
        const std::string_view taken = text_.substr(0, count);
        text_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view text_;
};

// A count or an index that was read as a number of any type.
inline std::uint32_t whole_number(double value) {
    if (!(value >= 0 && value <= UINT32_MAX)) fail("{} cannot be a count or an index", value);
    return std::uint32_t(value);
}

}  // namespace burnish
