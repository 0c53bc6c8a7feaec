#pragma once

#include <optional>

#include "core/child_process.hpp"

// Runs code that may crash or hang in a helper program, which gets its files by asking the process that started it.
namespace burnish {

// A file's bytes, or nothing where it is missing or refused.
using FileSource = std::function<std::optional<std::string>(const std::string& name)>;

// Gives what the program's work returns for `input`. Fails with the cause if it throws, crashes or passes its limits.
// Any thread may call this, whatever the others are doing.
std::string run_isolated(const Path& program, const std::string& input, const FileSource& files, ResourceLimits limits,
                         const std::stop_token& stop);

// The whole of a helper's main().
int serve_isolated(int argc, char** argv, std::string (*work)(const std::string& input, const FileSource& files));

}  // namespace burnish
