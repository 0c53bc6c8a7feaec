#pragma once

#include <cstddef>
#include <functional>

namespace burnish {

// Calls body(0) to body(count - 1) on all cores and rethrows what it throws. Give it rows or chunks, not texels.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

}  // namespace burnish
