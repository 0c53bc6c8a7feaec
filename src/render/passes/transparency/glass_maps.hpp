#pragma once

#include "render/passes/surfaces/surface_pass.hpp"
#include "render/radiance.hpp"

namespace burnish {

// What glass needs in order to refract: a picture of all that is behind it.
class GlassMaps {
public:
    // Once the see-through surfaces at `next_depth` and behind are drawn. Does nothing for a stage with no glass.
    void update(const Frame& frame, const SurfaceBuffers& surfaces, const Backdrop& backdrop,
                const gl::Texture& next_depth);

    // For transparent/behind.glsl.
    void bind(const Frame& frame, const Backdrop& backdrop, const gl::Program& program) const;

private:
    Backdrop completed(Backdrop backdrop) const;

    gl::Texture behind_color_;
    gl::Texture behind_depth_;
    gl::Texture no_sky_;  // blank, for a frame that lacks one
    gl::Texture no_ground_;
};

}  // namespace burnish
