#include "cli/terminal.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <mutex>

#include "core/math.hpp"

namespace burnish {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view erase_line = "\r\033[K";

// The process has one terminal, which several threads report to.
struct Terminal {
    std::mutex mutex;
    bool interactive = isatty(STDERR_FILENO) != 0;
    bool bar_shown = false;
    std::chrono::steady_clock::time_point next_bar = std::chrono::steady_clock::now() + 300ms;
};

Terminal& terminal() {
    static Terminal state;
    return state;
}

bool put(std::FILE* stream, std::string_view text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

bool put_clear_of_bar(std::FILE* stream, std::string_view text) {
    const std::lock_guard lock(terminal().mutex);
    if (terminal().bar_shown) put(stderr, erase_line);
    terminal().bar_shown = false;
    return put(stream, text);
}

}  // namespace

void print_result(std::string_view line) {
    if (!put_clear_of_bar(stdout, fmt::format("{}\n", line))) fail("cannot write to standard output");
}

void print_notice(std::string_view line) {
    put_clear_of_bar(stderr, fmt::format("{}\n", line));
}

void show_progress(std::string_view activity, float fraction) {
    Terminal& state = terminal();
    const std::lock_guard lock(state.mutex);
    const auto now = std::chrono::steady_clock::now();
    if (!state.interactive || now < state.next_bar) return;
    constexpr int width = 24;
    const std::string done(std::size_t(saturate(fraction) * width), '#');
    put(stderr, fmt::format("{}[{:<{}}] {:3.0f}% {:.44}", erase_line, done, width, 100 * saturate(fraction), activity));
    state.bar_shown = true;
    state.next_bar = now + 100ms;
}

Monitor terminal_monitor() {
    return {.on_warning = [](const std::string& message) { print_notice("burnish: warning: " + message); },
            .on_progress = show_progress};
}

void leave(int status) {
    put_clear_of_bar(stdout, "");
    std::_Exit(status);
}

}  // namespace burnish
