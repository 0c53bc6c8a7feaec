#pragma once

#include "render/gpu/gpu_stage.hpp"
#include "render/gpu/lights.hpp"

namespace burnish {

// For surface/shadows.glsl: one layer of a depth array for each light that casts shadows.
struct ShadowMaps {
    gl::Texture layers;
    gl::Sampler comparing{{.compares_depth = true}};
    uniforms::ShadowMaps block;

    void bind(const gl::Program& program) const {
        program.set(block).set(samplers::shadow_tests, layers, comparing).set(samplers::shadow_depths, layers);
    }
};

// Draws a map only when its light or a caster has changed.
class ShadowPass {
public:
    const ShadowMaps& draw(const Frame& frame, GpuStage& stage, const LightList& lights);

private:
    // All that a layer's texels depend on.
    struct Key {
        uniforms::ShadowMap map;
        ShadowProjection projection = ShadowProjection::none;
        int casters_version = -1;
        float detail = 0;

        bool operator==(const Key&) const = default;
    };

    void draw_map(const Frame& frame, GpuStage& stage, const Key& key, int layer) const;

    ShadowMaps maps_;
    std::array<Key, MAX_SHADOWS> drawn_;
};

}  // namespace burnish
