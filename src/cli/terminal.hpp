#pragma once

#include "core/monitor.hpp"

namespace burnish {

// A line on standard output or standard error, clear of the progress bar. A result that cannot be written fails.
void print_result(std::string_view line);
void print_notice(std::string_view line);

// Draws a bar on standard error, if that is a terminal.
void show_progress(std::string_view activity, float fraction);

Monitor terminal_monitor();

// Ends the process without taking apart what the system frees faster.
[[noreturn]] void leave(int status);

}  // namespace burnish
