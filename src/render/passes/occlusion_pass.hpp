#pragma once

#include "render/illumination.hpp"

namespace burnish {

// What changes slowly across a surface, at half size: ambient occlusion, traced bounce light, and the shadows of wide
// lights. A pixel takes few samples and a blur shares them, which a forward shader cannot do.
class OcclusionPass {
public:
    // Does nothing where the frame has none of those.
    void draw(const Frame& frame, GpuStage& stage, const Illumination& light);

    // For surface/screen_light.glsl.
    void define(gl::ProgramSpec& spec) const { spec.define_if(active_, "SCREEN_LIGHT"); }
    void bind(const gl::Program& program) const;

    // Runs the current program on the half-size pixels that show a surface.
    void fill_covered(std::initializer_list<gl::Attachment> outputs) const;

private:
    struct Samples {
        gl::Texture occlusion;
        gl::Texture shadows;
    };

    bool active_ = false;
    gl::Texture geometry_;
    gl::Texture depth_;
    Samples result_;
    Samples scratch_;
    gl::Texture bounce_;
};

// With the blur's 16 pixels, 96 for each of a soft shadow's two steps.
constexpr int blurred_shadow_taps = 6;

inline ivec2 half_size(const Frame& frame) {
    return (frame.size() + 1) / 2;
}

// Draws the normal and the depth of the opaque surfaces, as screen/texels.glsl reads them.
void draw_geometry(const Frame& frame, GpuStage& stage, ivec2 size, gl::Texture& geometry, gl::Texture& depth);

}  // namespace burnish
