#pragma once

#include "render/illumination.hpp"
#include "render/passes/screen/geometry_buffer.hpp"

namespace burnish {

// What changes slowly across a surface, at half size, for surface/screen_light.glsl.
struct ScreenLight {
    const GeometryBuffer& surfaces;  // the opaque ones
    const gl::Texture& occlusion;
    const gl::Texture& shadows;  // of the wide lights
    const gl::Texture& bounce;   // from the irradiance volume

    void bind(const gl::Program& program) const;
};

// A pixel takes few samples and a blur shares them, which a forward shader cannot do.
class OcclusionPass {
public:
    ScreenLight draw(const Frame& frame, const GeometryBuffer& surfaces, const Illumination& light);

private:
    struct Masks {
        gl::Texture occlusion;
        gl::Texture shadows;
    };

    void blur(const Frame& frame, const GeometryBuffer& surfaces, const uniforms::ShadowLayer& layer) const;

    Masks result_;
    Masks halfway_;  // between the blur's two axes
    gl::Texture bounce_;
};

}  // namespace burnish
