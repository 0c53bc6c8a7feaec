#pragma once

#include "render/gpu/gpu_stage.hpp"

namespace burnish {

// The nearest of some surfaces at each texel, for screen/texels.glsl.
class GeometryBuffer {
public:
    // With MaterialPart::lobe, it also holds what a ray needs to leave them.
    void draw(const Frame& frame, GpuStage& stage, ivec2 size, const Selection& selection, bool fronts_only = false);

    void draw_opaque(const Frame& frame, GpuStage& stage, ivec2 size, MaterialPart part);

    const gl::Texture& texture() const { return geometry_; }
    void bind(const gl::Program& program) const;

    // Runs the current program on the texels that show a surface, a piece at a time.
    void fill_covered(std::initializer_list<gl::Attachment> outputs) const;

private:
    gl::Texture geometry_;
    gl::Texture lobes_;
    gl::Texture depth_;
};

}  // namespace burnish
