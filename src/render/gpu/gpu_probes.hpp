#pragma once

#include <future>

#include "ibl/lighting.hpp"
#include "probes/irradiance_volume.hpp"
#include "render/frame.hpp"

namespace burnish {

// What was traced ahead, for screen/irradiance_volume.glsl.
struct ProbeMaps {
    gl::Texture ambient_cubes;
    uniforms::IrradianceVolume block;
    float cell_size = 0;  // 0 where nothing was traced, and all is in the open

    void bind(const gl::Program& program) const { program.set(block).set(samplers::ambient_cubes, ambient_cubes); }
};

// Keeps the irradiance volume in step with the shot, whatever the camera does.
class GpuProbes {
public:
    // With `on_update`, tracing runs in the background and calls it when done.
    explicit GpuProbes(std::function<void()> on_update);
    GpuProbes(const GpuProbes&) = delete;
    GpuProbes& operator=(const GpuProbes&) = delete;
    ~GpuProbes() { stop_.request_stop(); }

    // Starts what the frame lacks on other threads, and gives what finish() must wait for.
    std::future<IrradianceVolume> start(const Frame& frame, const Lighting& lighting, int casters_version,
                                        const Monitor& monitor);
    const ProbeMaps& finish(std::future<IrradianceVolume> tracing);

    // Whether this frame is drawn without the volume, which the background has yet to trace.
    bool is_late() const { return needed_ && on_update_ && !is_usable(); }

private:
    struct Subject {
        Shot shot;  // with only the settings that matter
        int casters_version = -1;

        bool operator==(const Subject&) const = default;
    };

    void follow(const Subject& wanted, const Image& ambient);
    void start_in_background(const Subject& subject, const Image& ambient);
    bool is_usable() const;

    std::function<void()> on_update_;
    bool needed_ = false;
    Subject wanted_;
    Subject traced_;
    ProbeMaps maps_;
    ProbeMaps none_;

    Subject pending_;
    std::stop_source stop_;
    std::future<IrradianceVolume> result_;
    std::future<void> worker_;  // last, so that it is joined before the rest goes
};

}  // namespace burnish
