#pragma once

#include "gl/device.hpp"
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

    // Glass selects a program, as its shadows are coloured. Lights do only where they will not change.
    gl::ProgramSpec define(gl::ProgramSpec spec) const {
        if (gl::prefers_quick_compiles()) {
            int types = 1 << int(LightType::directional);  // that of the dark ones
            for (const Light& light : lights.all) types |= 1 << int(light.type);
            spec.define(macros::LIGHT_TYPES, types)
                .define(macros::HAS_SOFT_SHADOWS, int(lights.summary.soft_shadows > 0))
                .define(macros::HAS_PLAIN_LIGHTS, int(lights.general < std::ssize(lights.all)))
                .define(macros::HAS_GENERAL_LIGHTS, int(lights.general > 0));
        }
        return spec.define_if(bool(shadows.tints), macros::TINTED_SHADOWS);
    }

    // Starts a full-screen program, and gives it the camera and the light.
    const gl::Program& use(const Frame& frame, gl::ProgramSpec spec) const {
        const gl::Program& program = frame.use(define(std::move(spec)));
        bind(program);
        return program;
    }

    void bind(const gl::Program& program) const {
        environment.bind(program.set(lights.block).set(lights.summary));
        shadows.bind(program);
        probes.bind(program);
    }
};

}  // namespace burnish
