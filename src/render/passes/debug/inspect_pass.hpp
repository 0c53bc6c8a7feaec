#pragma once

#include "render/illumination.hpp"

namespace burnish {

inline bool shows_map(View view) {
    return view == View::brdf_lut || view == View::shadow_map;
}

// Draws the BRDF table or a shadow map into `picture`, in place of the scene.
const gl::Texture& draw_map_view(const Frame& frame, const Illumination& light, gl::Texture& picture);

}  // namespace burnish
