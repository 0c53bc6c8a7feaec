#pragma once

#include "render/gpu/gpu_rays.hpp"
#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// Whether the frame has surfaces that are to mirror others, or themselves.
bool has_reflections(const Frame& frame);

// Ray-traced reflections: a few rays for each pixel, whatever the shape, and a blur.
class ReflectionPass {
public:
    // Whether its program is new, on a driver that compiles at the first draw.
    static bool expect(const Frame& frame, const Illumination& light, const RayMaps& rays);

    // Its three steps, of which the first needs no light.
    void draw_surfaces(const Frame& frame, GpuStage& stage);
    void trace(const Frame& frame, const Illumination& light, const ScreenLight& screen, const RayMaps& rays);
    // For surface/screen_light.glsl. If nothing was traced for this frame, each texel says so.
    const gl::Texture& blur(const Frame& frame, bool traced);

private:
    void clear_result(const Frame& frame);

    GeometryBuffer surfaces_;
    gl::Texture halfway_;  // between the blur's two axes
    gl::Texture result_;
};

}  // namespace burnish
