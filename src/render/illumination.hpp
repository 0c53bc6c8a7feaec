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

    // Starts a full-screen program, and gives it the camera and the light.
    const gl::Program& use(const Frame& frame, gl::ProgramSpec spec) const {
        const gl::Program& program = frame.use(shadows.define(std::move(spec)));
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
