#pragma once

#include "render/gpu/gpu_stage.hpp"
#include "render/gpu/lights.hpp"

namespace burnish {

// One layer of a depth array for each light that casts shadows, drawn only when the light or a caster has changed.
class ShadowPass {
public:
    ShadowPass();

    void draw(const Frame& frame, GpuStage& stage, const Lights& lights);

    // For surface/shadows.glsl. Soft shadows take `taps` to find blockers, and as many to filter.
    static void define(gl::ProgramSpec& spec, int taps);
    void bind(const Frame& frame, const gl::Program& program) const;

    // As surface/shadow_map.glsl declares it.
    struct ShadowMap {
        mat4 from_stage{1};
        vec2 scale{1};
        vec2 tile{1};
        float near = 0;
        float far = 1;
        float texel = 0;
        ShadowProjection projection = ShadowProjection::none;  // the shader's padding

        bool operator==(const ShadowMap&) const = default;
    };

private:
    void draw_map(const Frame& frame, GpuStage& stage, const ShadowMap& map, int layer) const;

    gl::Texture layers_;
    gl::Sampler comparing_ = gl::Sampler::make();
    gl::Buffer block_;
    std::vector<ShadowMap> maps_;
    std::pair<int, float> casters_{-1, 0};  // their version, and how finely they were drawn
};

}  // namespace burnish
