#pragma once

#include "render/gpu/environment_maps.hpp"
#include "render/gpu/gpu_probes.hpp"
#include "render/passes/shadow_pass.hpp"

namespace burnish {

// All the light on a stage, whatever the camera: what any shader that lights a point must be given.
struct Illumination {
    EnvironmentMaps environment;
    Lights lights;
    ShadowPass shadows;
    GpuProbes bounce;

    explicit Illumination(std::function<void()> on_update) : bounce(std::move(on_update)) {}

    void define(gl::ProgramSpec& spec, int shadow_taps) const {
        lights.define(spec);
        ShadowPass::define(spec, shadow_taps);
    }

    void bind(const Frame& frame, const gl::Program& program) const {
        frame.bind_camera(program);
        environment.bind(frame, program);
        lights.bind(program);
        shadows.bind(frame, program);
        bounce.bind(program);
    }
};

}  // namespace burnish
