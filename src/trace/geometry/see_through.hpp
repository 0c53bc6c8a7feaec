#pragma once

#include "scene/materials/material.hpp"

namespace burnish {

inline bool blends_over_surfaces(const Material& material) {
    return material.alpha_mode == AlphaMode::blend && !material.hides_only_sky;
}

// Whether its opacity decides where rays and depth passes meet it.
inline bool has_holes(const Material& material) {
    return material.alpha_mode == AlphaMode::mask || blends_over_surfaces(material);
}

// Whether surfaces behind it show through.
inline bool is_see_through(const Material& material) {
    return blends_over_surfaces(material) || material.transmission > 0;
}

}  // namespace burnish
