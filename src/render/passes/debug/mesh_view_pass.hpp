#pragma once

#include "render/gpu/gpu_stage.hpp"

namespace burnish {

// The wireframe and the UV checker, in place of the lit surfaces. Materials, lights and the floor play no part.
class MeshViewPass {
public:
    // Any other view is bare clay.
    const gl::Texture& draw(const Frame& frame, GpuStage& stage, View view);

private:
    gl::Texture color_;
    gl::Texture depth_;
};

}  // namespace burnish
