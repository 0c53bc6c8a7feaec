#pragma once

#include <string_view>

#include "core/monitor.hpp"

namespace burnish {

// Whether the text starts with a scheme such as https://, other than file://.
bool is_network_uri(std::string_view reference);

// The file that a model in `folder` means by `reference`, which may be quoted, in another case or Unicode form,
// or a path on the machine that wrote it. An image may have been converted to another format since; the monitor is
// warned of that. Where there is none, the path as written, for the message.
Path find_referenced_file(const Path& folder, std::string_view reference, const Monitor& monitor = {});

// Replaces each %XX with its byte.
std::string percent_decode(std::string_view uri);

}  // namespace burnish
