#pragma once

#include "render/gpu/gpu_rays.hpp"
#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// Whether the frame has surfaces that are to mirror others, or themselves.
bool has_reflections(const Frame& frame);

// Ray-traced reflections at half size: one ray for each texel, whatever the shape, and a blur.
class ReflectionPass {
public:
    // `surfaces` must have their lobes. With no `rays`, each texel says that none was traced.
    const gl::Texture& draw(const Frame& frame, const GeometryBuffer& surfaces, const Illumination& light,
                            const RayMaps* rays);

private:
    gl::Texture reflections_;
    gl::Texture halfway_;  // between the blur's two axes
};

}  // namespace burnish
