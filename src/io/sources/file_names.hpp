#pragma once

#include <optional>
#include <string>
#include <string_view>

// The many ways in which one file's name is spelled.
namespace burnish {

bool is_utf8(std::string_view text);

// As UTF-8; none unless the bytes are Shift-JIS and read as Japanese, which accented Latin words may only seem to.
std::optional<std::string> japanese_from_shift_jis(std::string bytes);

// The same for names that differ only in case or in Unicode form, as macOS's and Windows's do.
std::string folded_name(std::string_view name);

}  // namespace burnish
