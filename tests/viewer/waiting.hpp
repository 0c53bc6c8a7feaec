#pragma once

#include <chrono>
#include <functional>
#include <thread>

#include "core/error.hpp"

namespace burnish {

// Polls until the condition holds. The limit only ends a test that has already failed.
inline void wait_until(std::string_view what, const std::function<bool()>& holds) {
    const auto limit = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (!holds()) {
        if (std::chrono::steady_clock::now() > limit) fail("gave up waiting for {}", what);
        std::this_thread::sleep_for(std::chrono::milliseconds(15));
    }
}

}  // namespace burnish
