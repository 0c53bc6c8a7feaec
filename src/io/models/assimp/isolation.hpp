#pragma once

#include "core/monitor.hpp"

namespace burnish {

struct Allowance {
    std::size_t cpu_seconds;
    std::size_t memory_bytes;  // beyond what this process has already
};

// Runs `work` in a copy of this process and gives what it returns. Fails with the cause if it throws, crashes or
// overruns its allowance. The copy has one thread, so the work must not call parallel_for().
std::string run_isolated(const std::function<std::string()>& work, Allowance allowance, const std::stop_token& stop);

}  // namespace burnish
