#pragma once

#include "render/frame.hpp"
#include "render/gpu/sky_texture.hpp"

namespace burnish {

// What lies behind the surfaces, for post/background.glsl. Neither part goes into the multisampled target.
struct Backdrop {
    SkyMap sky;
    const gl::Texture* ground_shade = nullptr;

    void define(gl::ProgramSpec& spec) const {
        spec.define_if(sky.texture != nullptr, macros::SKY)
            .define_if(ground_shade != nullptr, macros::GROUND)
            .define_if(sky.projected, macros::PROJECTED_SKY);
    }

    void bind(const gl::Program& program) const {
        program.set(sky.block).set(samplers::sky_map, sky.texture).set(samplers::ground_shade, ground_shade);
    }
};

// The exposed radiance of a frame, before any post-processing: the surfaces over the backdrop.
struct Radiance {
    const gl::Texture& surfaces;
    Backdrop backdrop;

    // Starts a program that includes post/surfaces.glsl and post/background.glsl.
    const gl::Program& use(const Frame& frame, gl::ProgramSpec spec) const {
        spec.vertex = "post/sky_ray.vert";
        backdrop.define(spec.define(macros::SAMPLES, surfaces.spec().samples));
        const gl::Program& program = frame.use(spec);
        backdrop.bind(program);
        return program.set(samplers::surfaces, surfaces);
    }
};

}  // namespace burnish
