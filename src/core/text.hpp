#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace burnish {

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

// A text file as any editor saves it (a byte-order mark, UTF-16, Latin-1, CRLF or CR), as UTF-8 with LF.
std::string decode_text(std::string bytes);

// "; did you mean 'NAME'?" with the nearest few of the names, or nothing where none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

}  // namespace burnish
