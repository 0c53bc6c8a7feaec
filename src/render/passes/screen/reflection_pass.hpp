#pragma once

#include "render/gpu/gpu_rays.hpp"
#include "render/passes/screen/occlusion_pass.hpp"

namespace burnish {

// Whether the frame has surfaces that are to mirror others, or themselves.
bool has_reflections(const Frame& frame);

// Ray-traced reflections at half size: one ray for each texel, whatever the shape, and a blur.
class ReflectionPass {
public:
    // `screen` must have its lobes.
    const gl::Texture& draw(const Frame& frame, const ScreenLight& screen, const Illumination& light,
                            const RayMaps& rays);

private:
    gl::Texture reflections_;
    gl::Texture halfway_;  // between the blur's two axes
};

}  // namespace burnish
