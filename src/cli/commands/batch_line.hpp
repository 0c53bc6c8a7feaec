#pragma once

#include "cli/command.hpp"
#include "io/json_reader.hpp"

namespace burnish {

// The words that would follow `burnish render` to do what one line of a batch asks. The line is an object whose keys
// are options, or a list of the words themselves.
std::vector<std::string> job_words(const JsonValue& line);

// Those words, parsed.
Arguments job_arguments(const JsonValue& line);

}  // namespace burnish
