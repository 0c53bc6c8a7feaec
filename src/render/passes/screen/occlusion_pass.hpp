#pragma once

#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// What changes slowly across a surface, at half size, for surface/screen_light.glsl.
struct ScreenLight {
    GeometryBuffer surfaces;  // the opaque ones
    gl::Texture occlusion;
    gl::Texture shadows;  // of up to four wide lights
    gl::Texture bounce;   // from the irradiance volume

    void bind(const gl::Program& program) const;
};

// A pixel takes few samples and a blur shares them, which a forward shader cannot do.
class OcclusionPass {
public:
    // Null where the frame has neither ambient occlusion nor soft shadows. Otherwise draw_light() completes it.
    const ScreenLight* draw_surfaces(const Frame& frame, GpuStage& stage, const LightList& lights, MaterialPart part);
    void draw_light(const Frame& frame, const Illumination& light);

private:
    ScreenLight result_;
    gl::Texture halfway_occlusion_;  // between the blur's two axes
    gl::Texture halfway_shadows_;
};

}  // namespace burnish
