#pragma once

#include <future>

#include "ibl/lighting.hpp"
#include "probes/irradiance_volume.hpp"
#include "render/frame.hpp"

namespace burnish {

// What was traced ahead, for screen/irradiance_volume.glsl. It may be empty.
struct ProbeMaps {
    gl::Texture ambient_cubes;

    uniforms::IrradianceVolume block;
    float cell_size = 0;

    void define(gl::ProgramSpec& spec) const { spec.define_if(bool(ambient_cubes), macros::IRRADIANCE_VOLUME); }
    void bind(const gl::Program& program) const { program.set(block).set(samplers::ambient_cubes, ambient_cubes); }
};

// Keeps the irradiance volume in step with the shot, whatever the camera does.
class GpuProbes {
public:
    // With `on_update`, tracing runs in the background and calls it when done.
    explicit GpuProbes(std::function<void()> on_update) : on_update_(std::move(on_update)) {}
    GpuProbes(const GpuProbes&) = delete;
    GpuProbes& operator=(const GpuProbes&) = delete;
    ~GpuProbes() { stop_.request_stop(); }

    // Calls `meanwhile` once, beside any tracing that it must wait for.
    const ProbeMaps& update(const Frame& frame, const Lighting& lighting, int casters_version, const Monitor& monitor,
                            const std::function<void()>& meanwhile);

private:
    struct Subject {
        Shot shot;  // with only the settings that matter
        int casters_version = -1;

        bool operator==(const Subject&) const = default;
    };

    void follow(const Subject& wanted, const Image& ambient);
    void start(const Subject& subject, const Image& ambient);

    std::function<void()> on_update_;
    Subject traced_;
    ProbeMaps maps_;
    ProbeMaps none_;

    Subject pending_;
    std::stop_source stop_;
    std::future<IrradianceVolume> result_;
    std::future<void> worker_;  // last, so that it is joined before the rest goes
};

}  // namespace burnish
