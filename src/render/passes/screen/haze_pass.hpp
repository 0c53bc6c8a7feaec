#pragma once

#include "render/illumination.hpp"
#include "render/passes/surfaces/surface_pass.hpp"

namespace burnish {

// The light that the air scatters between the camera and the surfaces.
class HazePass {
public:
    // Blends it over the surfaces. False where the frame has no haze.
    bool draw(const Frame& frame, const Illumination& light, const SurfaceBuffers& surfaces);

private:
    gl::Texture marched_;
};

}  // namespace burnish
