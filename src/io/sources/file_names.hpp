#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The many ways in which one file's name is spelled.
namespace burnish {

bool is_utf8(std::string_view text);

// As UTF-8; none unless the bytes are Shift-JIS and read as Japanese, which accented Latin words may only seem to.
std::optional<std::string> japanese_from_shift_jis(std::string bytes);

// The same for names that differ only in case or in Unicode form, as macOS's and Windows's do.
std::string folded_name(std::string_view name);

// Nothing where the text is not valid in its encoding, or the system lacks one of the two.
std::optional<std::string> recode(std::string text, const char* from, const char* to);

// The name itself, and then what it may have become in a zip that keeps names in an unstated code page.
std::vector<std::string> spellings_of(const std::string& name);

}  // namespace burnish
