#pragma once

#include <cstddef>
#include <functional>

namespace burnish {

// Calls body(0) to body(count - 1) on all cores and rethrows what it throws. Give it rows or chunks, not texels.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

// The same, starting the calls in order and running at most `at_once` together.
void parallel_in_order(std::size_t count, std::size_t at_once, const std::function<void(std::size_t)>& body);

}  // namespace burnish
