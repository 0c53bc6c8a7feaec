#pragma once

#include "scene/materials/material.hpp"

namespace burnish {

// Whether what is behind it shows through.
inline bool is_see_through(const Material& material) {
    return material.alpha_mode == AlphaMode::blend || material.transmission > 0;
}

}  // namespace burnish
