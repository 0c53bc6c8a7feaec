#pragma once

#include "render/gpu/shading_models.hpp"
#include "render/illumination.hpp"

namespace burnish {

// Draws instances with surface/surface.frag: the part that the opaque and see-through passes share.
struct SurfaceShader {
    const Frame& frame;
    GpuStage& stage;
    const Illumination& light;
    ShadingModels& models;

    // What one pass adds to the shader.
    struct Extras {
        gl::ProgramSpec macros;
        std::function<void(const gl::Program&)> bind;
        bool far_first = false;
    };

    // Draws twice, one side each, when the screen is split.
    void draw(const gl::Target& target, const std::function<bool(const Instance&, const Material&)>& wanted,
              const Extras& extras) const;

    // Has the programs of such a draw linked meanwhile. True if any is new.
    bool expect(const std::function<bool(const Instance&, const Material&)>& wanted,
                const gl::ProgramSpec& macros) const;
};

}  // namespace burnish
