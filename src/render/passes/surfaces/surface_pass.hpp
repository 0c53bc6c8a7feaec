#pragma once

#include <optional>

#include "render/passes/screen/occlusion_pass.hpp"
#include "render/passes/surfaces/surface_shader.hpp"

namespace burnish {

// A multisampled HDR target that is transparent where there are no surfaces.
struct SurfaceBuffers {
    gl::Texture color;
    gl::Texture depth;
};

// The opaque surfaces.
class SurfacePass {
public:
    // True if it has programs that are new.
    static bool expect(const SurfaceShader& shader);

    // A bare frame has neither `screen` nor `reflections`.
    const SurfaceBuffers& draw(const SurfaceShader& shader, const std::optional<ScreenLight>& screen,
                               const gl::Texture* reflections);

private:
    SurfaceBuffers buffers_;
};

}  // namespace burnish
