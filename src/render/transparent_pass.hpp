#pragma once

#include "render/backdrop.hpp"
#include "render/surface_pass.hpp"

namespace burnish {

// The surfaces that others show through, over the opaque ones.
class TransparentPass {
public:
    void draw(const SurfaceShader& shader, const SurfacePass& opaque, const Backdrop& backdrop);
};

}  // namespace burnish
