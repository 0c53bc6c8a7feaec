#pragma once

#include <vector>

#include "core/math.hpp"

namespace burnish {

// A colour lookup table, from display values to display values.
struct Lut {
    int size = 0;               // entries along each axis
    std::vector<vec4> entries;  // red changes fastest, then green; alpha is unused
    vec3 domain_min{0};         // the inputs of the first and the last entry
    vec3 domain_max{1};

    // Trilinear, as a GPU filters it.
    vec3 look_up(vec3 color) const;
};

}  // namespace burnish
