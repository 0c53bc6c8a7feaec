#pragma once

#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// The screen's light where the CPU has gathered none for this view. A pixel at half size takes few samples and a blur
// shares them, which a forward shader cannot do.
class OcclusionPass {
public:
    ScreenLight draw(const Frame& frame, GpuStage& stage, const Illumination& light);

private:
    struct Masks {
        gl::Texture occlusion;
        gl::Texture shadows;
    };

    void blur(const Frame& frame, int layer) const;

    GeometryBuffer surfaces_;
    Masks result_;
    Masks halfway_;  // between the blur's two axes
    gl::Texture bounce_;
};

}  // namespace burnish
