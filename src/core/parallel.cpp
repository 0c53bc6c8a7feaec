#include "core/parallel.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

namespace burnish {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
    tbb::parallel_for(std::size_t{0}, count, body);
}

void parallel_in_order(std::size_t count, std::size_t at_once, const std::function<void(std::size_t)>& body) {
    std::atomic<std::size_t> next = 0;
    parallel_for(std::min(count, at_once), [&](std::size_t) {
        for (std::size_t i = next++; i < count; i = next++) body(i);
    });
}

}  // namespace burnish
