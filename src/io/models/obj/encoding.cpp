#include "io/models/obj/encoding.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>

#include "core/text.hpp"
#include "io/sources/file_names.hpp"

namespace burnish::obj {
namespace {

constexpr const char* shift_jis = "CP932";  // as Windows writes it, with a backslash where the standard has a yen sign

// Kana and the common kanji start with these bytes.
bool is_common_lead(char c) {
    return std::uint8_t(c) >= 0x81 && std::uint8_t(c) <= 0x9f;
}

// In Windows-1252 the same bytes are quotes and a few letters, which a plain letter follows.
bool looks_japanese(std::string_view line) {
    constexpr char katakana = '\x83';
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const char next = char(line[i + 1] | 0x20);
        if (line[i] == katakana || (is_common_lead(line[i]) && (next < 'a' || next > 'z'))) return true;
    }
    return false;
}

std::string recode_japanese_lines(std::string_view rest) {
    std::string text;
    while (!rest.empty()) {
        const std::string line(rest.substr(0, std::min(rest.find_first_of("\r\n"), rest.size() - 1) + 1));
        rest.remove_prefix(line.size());
        const bool japanese = looks_japanese(line) && !recode(line, "UTF-8", "UTF-8");
        text += japanese ? recode(line, shift_jis, "UTF-8").value_or(line) : line;
    }
    return text;
}

}  // namespace

std::string decode_statements(std::string bytes) {
    // Most files need nothing done, and these searches take a fraction of the time of a loop over each byte.
    const auto has = [&](char c) { return bytes.find(c) != std::string::npos; };
    const bool plain = (std::reduce(bytes.begin(), bytes.end(), 0, std::bit_or()) & 0x80) == 0;
    const bool is_wide = bytes.substr(0, 16).find('\0') != std::string::npos;
    if (!plain && !is_wide && std::ranges::any_of(bytes, is_common_lead)) bytes = recode_japanese_lines(bytes);
    if (!plain || is_wide || has('\r')) bytes = decode_text(std::move(bytes));
    if (has('\0')) std::erase(bytes, '\0');
    return bytes;
}

std::string misread_shift_jis(const std::string& name) {
    return decode_text(recode(name, "UTF-8", shift_jis).value_or(name));
}

}  // namespace burnish::obj
