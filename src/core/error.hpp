#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

namespace burnish {

using Path = std::filesystem::path;

// The one way to report failure. The message is for the user: it names the file and the cause.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The request itself is malformed: an unknown setting, or a value out of range.
struct UsageError : Error {
    using Error::Error;
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) {
    throw Error(fmt::format(cause, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_usage(fmt::format_string<Args...> cause, Args&&... args) {
    throw UsageError(fmt::format(cause, std::forward<Args>(args)...));
}

// Throws "FILE: CAUSE".
template <class... Args>
[[noreturn]] void fail_in(const Path& file, fmt::format_string<Args...> cause, Args&&... args) {
    throw Error(file.string() + ": " + fmt::format(cause, std::forward<Args>(args)...));
}

}  // namespace burnish
