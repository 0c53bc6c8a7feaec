#pragma once

#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace burnish {

// How much memory the decoded maps of one model may take when it is loaded.
struct MapBudget {
    std::size_t bytes = SIZE_MAX;
    bool is_final = false;  // no picture will decode a reduced map again, so the user is told
};

// How often to halve each image so that all fit: the largest come down to one limit, and smaller ones stay whole.
std::vector<int> halvings_to_fit(const std::vector<ivec2>& sizes, std::size_t bytes);

}  // namespace burnish
