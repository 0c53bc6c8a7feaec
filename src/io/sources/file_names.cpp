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

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
}

}  // namespace

bool is_utf8(std::string_view text) {
    return code_points_of(text).has_value();
}

std::optional<std::string> recode(std::string text, const char* from, const char* to) {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string result(3 * text.size(), '\0');
    char* in = text.data();
    char* out = result.data();
    std::size_t in_left = text.size();
    std::size_t out_left = result.size();
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    result.resize(result.size() - out_left);
    return in_left == 0 ? std::optional(result) : std::nullopt;
}

std::optional<std::string> japanese_from_shift_jis(std::string bytes) {
    std::optional<std::string> text = recode(std::move(bytes), "CP932", "UTF-8");
    const auto codes = code_points_of(text.value_or(""));
    if (!codes || !reads_as_japanese(*codes)) return std::nullopt;
    return text;
}

std::vector<std::string> spellings_of(const std::string& name) {
    // Windows writes text in the first of a pair, and a zip's names in the second.
    constexpr std::pair<const char*, const char*> code_pages[] = {
        {"CP1252", "CP850"}, {"CP1250", "CP852"}, {"CP1251", "CP866"}, {"CP932", "CP932"},
        {"CP936", "CP936"},  {"CP949", "CP949"},  {"CP950", "CP950"}};
    std::vector<std::string> spellings = {name};
    if (is_ascii(name)) return spellings;
    // The name itself may have been misread, as Western or as Japanese.
    const std::string misread = recode(name, "UTF-8", "CP1252").value_or(recode(name, "UTF-8", "CP932").value_or(""));
    for (const auto& [of_text, of_zips] : code_pages) {
        for (const auto& bytes : {recode(name, "UTF-8", of_zips), recode(misread, of_text, of_zips)}) {
            if (!bytes || bytes->empty()) continue;
            spellings.push_back(*bytes);
            spellings.push_back(recode(*bytes, "CP437", "UTF-8").value_or(name));
        }
    }
    return spellings;
}

std::string folded_name(std::string_view name) {
    if (is_ascii(name)) return lower_case(name);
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
