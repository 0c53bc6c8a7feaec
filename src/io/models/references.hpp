#pragma once

#include <string_view>

#include "core/error.hpp"

namespace burnish {

// Whether the text starts with a scheme such as https://, other than file://.
bool is_network_uri(std::string_view reference);

// The file that a model in `folder` means by `reference`, which may be quoted, in another case, or a path on the
// machine that wrote it. Where there is none, the path as written, for the message.
Path find_referenced_file(const Path& folder, std::string_view reference);

// Replaces each %XX with its byte.
std::string percent_decode(std::string_view uri);

}  // namespace burnish
