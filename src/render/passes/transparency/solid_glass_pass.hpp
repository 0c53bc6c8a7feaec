#pragma once

#include "render/gpu/gpu_rays.hpp"
#include "render/passes/transparency/glass_maps.hpp"

namespace burnish {

// Solid glass, over the opaque surfaces. A ray is traced from each pixel of its nearest fronts, through all the walls
// behind them; the fronts are then drawn with what their rays found.
class SolidGlassPass {
public:
    void draw(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop,
              const GlassMaps& behind, const RayMaps& rays);

private:
    GeometryBuffer fronts_;
    gl::Texture refracted_;
};

}  // namespace burnish
