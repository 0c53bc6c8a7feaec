#pragma once

#include "render/gpu/gpu_rays.hpp"
#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// Whether the frame has surfaces that are to mirror others, or themselves.
bool has_reflections(const Frame& frame);

// Ray-traced reflections: one ray for each pixel, whatever the shape, and a blur.
class ReflectionPass {
public:
    // The first step, which needs no light.
    void draw_surfaces(const Frame& frame, GpuStage& stage);

    // For surface/screen_light.glsl. With no `rays`, each texel says that none was traced.
    const gl::Texture& draw(const Frame& frame, const Illumination& light, const ScreenLight& screen,
                            const RayMaps* rays);

private:
    GeometryBuffer surfaces_;
    gl::Texture traced_;
    gl::Texture spreads_;
    gl::Texture halfway_;  // between the blur's two axes
    gl::Texture result_;
};

}  // namespace burnish
