#pragma once

#include "render/gpu/environment_maps.hpp"
#include "render/gpu/gpu_probes.hpp"
#include "render/passes/shadows/shadow_pass.hpp"

namespace burnish {

// All the light on a stage, whatever the camera: what any shader that lights a point must be given.
struct Illumination {
    const EnvironmentLight& environment;
    const LightList& lights;
    const ShadowMaps& shadows;
    const ProbeMaps& probes;

    // Soft shadows take `shadow_taps` to find blockers, and as many to filter.
    void define(gl::ProgramSpec& spec, int shadow_taps) const {
        lights.define(spec.define(macros::SHADOW_TAPS, shadow_taps));
        shadows.define(spec);
        spec.busy_with<uniforms::Camera, uniforms::Environment>();
        // A shadow map is some 30 numbers, for which a mesh's own varyings and its material leave no room.
        const int count = int(lights.all.size());
        if (count <= 2 && spec.vertex == gl::ProgramSpec().vertex) spec.busy_with<uniforms::ShadowMaps>(count);
    }

    void bind(const gl::Program& program) const {
        environment.bind(program.set(lights.block));
        shadows.bind(program);
        probes.bind(program);
    }
};

// Where a blur follows. Its 16 pixels make 96 for each of a soft shadow's two steps.
constexpr int blurred_shadow_taps = 6;

}  // namespace burnish
