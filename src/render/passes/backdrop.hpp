#pragma once

#include "render/gpu/sky_texture.hpp"
#include "render/illumination.hpp"

namespace burnish {

// What lies behind the surfaces: the sky and the ground's shadows. Neither goes into the multisampled target.
class Backdrop {
public:
    void update(const Frame& frame, Illumination& light);

    // For post/background.glsl. A backdrop that was never updated is empty.
    void define(gl::ProgramSpec& spec) const { spec.define_if(has_sky_, "SKY").define_if(has_ground_, "GROUND"); }
    void bind(const Frame& frame, const gl::Program& program) const;

private:
    void draw_ground(const Frame& frame, const Illumination& light);

    bool has_sky_ = false;
    bool has_ground_ = false;
    SkyTexture sky_;
    gl::Texture noisy_shade_;
    gl::Texture ground_shade_;
};

}  // namespace burnish
