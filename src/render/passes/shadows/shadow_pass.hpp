#pragma once

#include "render/gpu/gpu_stage.hpp"
#include "render/gpu/lights.hpp"

namespace burnish {

// For surface/shadows.glsl: one layer of a depth array for each light that casts shadows.
struct ShadowMaps {
    gl::Texture layers;
    gl::Texture tints;  // the same layers, for what glass lets through; none without glass
    gl::Sampler comparing{{.compares_depth = true}};
    uniforms::ShadowMaps block;

    void bind(const gl::Program& program) const {
        program.set(block).set(samplers::shadow_tests, layers, comparing).set(samplers::shadow_depths, layers);
        program.set(samplers::shadow_tints, tints ? &tints : nullptr);
    }
};

// Draws a map only when its light, a caster or a cascade has changed.
class ShadowPass {
public:
    const ShadowMaps& draw(const Frame& frame, GpuStage& stage, const LightList& lights);

private:
    // All that a layer's texels depend on.
    struct Key {
        uniforms::ShadowMap map;
        int casters_version = -1;
        float lod_error = 0;

        bool operator==(const Key&) const = default;
    };

    void draw_depths(const Frame& frame, GpuStage& stage, const uniforms::ShadowMap& map) const;
    void update_tints(const Frame& frame, GpuStage& stage, const LightList& lights);
    void draw_tints(const Frame& frame, GpuStage& stage, const LightList& lights, const uniforms::ShadowMap& map) const;

    ShadowMaps maps_;
    std::array<Key, MAX_SHADOWS> drawn_;
    std::shared_ptr<const Stage> tinted_by_;
};

}  // namespace burnish
