#pragma once

#include "render/passes/surface_pass.hpp"
#include "render/radiance.hpp"

namespace burnish {

// What glass needs in order to refract: a picture of all that is behind it, and the backs of solids.
class GlassMaps {
public:
    // For the slice whose surfaces lie at `depth`, once those at `next_depth` and behind are drawn. Does nothing for a
    // stage with no glass.
    void update(const SurfaceShader& shader, const SurfaceBuffers& surfaces, const Backdrop& backdrop,
                const gl::Texture& depth, const gl::Texture& next_depth);

    // For transparent/behind.glsl and surface/layers/volume.glsl.
    void bind(const Frame& frame, const gl::Program& program) const;

private:
    void draw_back_faces(const SurfaceShader& shader, const gl::Texture& front_depth);

    gl::Texture behind_color_;
    gl::Texture behind_depth_;
    gl::Texture back_faces_;
    gl::Texture back_depth_;
};

}  // namespace burnish
