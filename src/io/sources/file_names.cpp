#include "io/sources/file_names.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "core/bytes.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

std::optional<std::vector<utf8proc_int32_t>> code_points_of(std::string_view text) {
    std::vector<utf8proc_int32_t> codes;
    while (!text.empty()) {
        const auto length = utf8proc_iterate(unsigned_bytes(text), std::ssize(text), &codes.emplace_back());
        if (length <= 0) return std::nullopt;
        text.remove_prefix(std::size_t(length));
    }
    return codes;
}

// An accented letter and the byte after it may make a kanji, but one that stands within a Latin word.
bool reads_as_japanese(const std::vector<utf8proc_int32_t>& codes) {
    const auto is_latin = [&](std::size_t i) {
        return i < codes.size() && ((codes[i] >= 'a' && codes[i] <= 'z') || (codes[i] >= 'A' && codes[i] <= 'Z'));
    };
    const auto is_kana_or_kanji = [&](std::size_t i) {
        return i < codes.size() && codes[i] >= 0x3040 && codes[i] <= 0x9fff;
    };
    for (std::size_t i = 0; i < codes.size(); ++i) {
        if (is_kana_or_kanji(i) && (is_kana_or_kanji(i + 1) || (!is_latin(i - 1) && !is_latin(i + 1)))) return true;
    }
    return false;
}

}  // namespace

bool is_utf8(std::string_view text) {
    return code_points_of(text).has_value();
}

std::optional<std::string> japanese_from_shift_jis(std::string bytes) {
    if (bytes.empty()) return std::nullopt;
    iconv_t converter = iconv_open("UTF-8", "CP932");
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * bytes.size(), '\0');  // a half-width kana grows from one byte to three
    char* in = bytes.data();
    char* out = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    const auto codes = code_points_of(text);
    if (unread > 0 || !codes || !reads_as_japanese(*codes)) return std::nullopt;
    return text;
}

std::string folded_name(std::string_view name) {
    if (std::ranges::all_of(name, [](char byte) { return (byte & 0x80) == 0; })) return lower_case(name);
    // A name on disk may be in the code page of the machine that zipped it.
    std::string text(name);
    if (!is_utf8(text)) text = japanese_from_shift_jis(text).value_or(decode_text(text));
    utf8proc_uint8_t* folded = nullptr;
    const auto length = utf8proc_map(unsigned_bytes(text), std::ssize(text), &folded,
                                     utf8proc_option_t(UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(folded, std::free);
    return length < 0 ? text : std::string(folded, folded + length);
}

}  // namespace burnish
