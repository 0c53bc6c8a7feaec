#include "core/text.hpp"

#include <algorithm>
#include <numeric>

namespace burnish {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

void append_utf8(std::string& text, char32_t code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr char32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    text += char(lead[more] | code >> 6 * more);
    for (int i = more - 1; i >= 0; --i) text += char(0x80 | (code >> 6 * i & 0x3f));
}

// The length of the well-formed UTF-8 sequence that the text starts with, or 0.
std::size_t utf8_length(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
    const int lead = byte(0);
    if (lead < 0x80) return 1;
    if (lead < 0xc2 || lead > 0xf4) return 0;
    const int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;   // no overlong forms
    const int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;  // no surrogates, nothing past U+10FFFF
    if (byte(1) < lowest || byte(1) > highest) return 0;
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (std::size_t i = 2; i < length; ++i) {
        if ((byte(i) & 0xc0) != 0x80) return 0;
    }
    return length;
}

// Keeps what is UTF-8 already, and reads other bytes as Windows-1252, which extends Latin-1.
std::string from_mixed_bytes(std::string_view bytes) {
    constexpr std::u16string_view extension = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        const char32_t byte = static_cast<unsigned char>(bytes[0]);
        text += bytes.substr(0, length);
        if (length == 0) append_utf8(text, byte < 0xa0 ? extension[byte - 0x80] : byte);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t i) -> char32_t {
        if (i + 1 >= bytes.size()) return 0;
        return static_cast<unsigned char>(bytes[i + !big_endian]) << 8 |
               static_cast<unsigned char>(bytes[i + big_endian]);
    };
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        char32_t code = unit(i);
        if ((code & 0xfc00) == 0xd800 && (unit(i + 2) & 0xfc00) == 0xdc00) {
            i += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (unit(i) & 0x3ff));
        }
        append_utf8(text, code >= 0xd800 && code < 0xe000 ? 0xfffd : code);
    }
    return text;
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
    return result;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view space = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
    return text.substr(0, text.find_last_not_of(space) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find(separator);
        parts.push_back(text.substr(0, end));
    }
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
    return text;
}

std::string decode_text(std::string bytes) {
    // With no byte-order mark, UTF-16 shows by the zero halves of its first two characters.
    const auto zero_half = [&](std::size_t i) { return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0; };
    const bool big_endian = bytes.starts_with("\xfe\xff") || (zero_half(0) && !zero_half(1));
    if (big_endian || bytes.starts_with("\xff\xfe") || (zero_half(1) && !zero_half(0))) {
        bytes = from_utf16(bytes, big_endian);
    } else if (std::ranges::any_of(bytes, [](char c) { return (c & 0x80) != 0; })) {
        bytes = from_mixed_bytes(bytes);
    }
    while (bytes.starts_with("\xef\xbb\xbf")) bytes.erase(0, 3);

    std::size_t kept = std::min(bytes.find('\r'), bytes.size());
    for (std::size_t i = kept; i < bytes.size(); ++i) {
        if (bytes[i] != '\r' || bytes[i + 1] != '\n') bytes[kept++] = bytes[i] == '\r' ? '\n' : bytes[i];
    }
    bytes.resize(kept);
    return bytes;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& names) {
    const std::string wanted = lower_case(word.substr(0, 64));
    const auto distance = [&](const std::string& name) { return edit_distance(wanted, lower_case(name)); };
    const auto holds_it = [&](const std::string& name) { return lower_case(name).find(wanted) != std::string::npos; };
    std::size_t least = 1 + wanted.size() / 3;
    for (const std::string& name : names) least = std::min(least, distance(name));

    // The nearest and, unless one of those completes the word, any that it is a part of.
    constexpr std::size_t most_offered = 5;
    std::vector<std::string> offered;
    const auto offer = [&](const auto& fits) {
        for (const std::string& name : names) {
            if (offered.size() < most_offered && fits(name) && std::ranges::count(offered, name) == 0)
                offered.push_back(name);
        }
    };
    offer([&](const std::string& name) { return distance(name) == least; });
    if (wanted.size() >= 3 && std::ranges::none_of(offered, holds_it)) offer(holds_it);
    return offered.empty() ? "" : "; did you mean '" + join(offered, "' or '") + "'?";
}

}  // namespace burnish
