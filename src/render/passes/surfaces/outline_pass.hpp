#pragma once

#include "render/gpu/gpu_stage.hpp"

namespace burnish {

// Inks the edges of opaque toon surfaces. It costs nothing where there are none.
class OutlinePass {
public:
    void draw(const Frame& frame, GpuStage& stage, const gl::Texture& surfaces);

private:
    void draw_geometry(const Frame& frame, GpuStage& stage, ivec2 size);

    gl::Texture geometry_;
    gl::Texture depth_;
};

}  // namespace burnish
