#pragma once

#include <future>

#include "ibl/lighting.hpp"
#include "probes/irradiance_volume.hpp"
#include "render/frame.hpp"

namespace burnish {

// Keeps the traced bounce volume in step with the shot, whatever the camera does.
class GpuProbes {
public:
    // With `on_update`, tracing runs in the background and calls it when done.
    explicit GpuProbes(std::function<void()> on_update) : on_update_(std::move(on_update)) {}
    GpuProbes(const GpuProbes&) = delete;
    GpuProbes& operator=(const GpuProbes&) = delete;
    ~GpuProbes() { stop_.request_stop(); }

    void update(const Frame& frame, const Lighting& lighting, int casters_version);

    // The width of a cell, or 0 while there is no volume for this frame.
    float cell_size() const { return usable_ ? cell_size_ : 0; }

    // The bounds of the instances that have mirror maps, in the order of the maps.
    std::span<const Bounds> mirrors() const { return usable_ ? mirrors_ : std::span<const Bounds>(); }

    // For screen/bounce_volume.glsl and surface/mirror_map.glsl.
    void define(gl::ProgramSpec& spec) const { spec.define_if(usable_, "BOUNCE_VOLUME"); }
    void bind(const gl::Program& program) const;

private:
    struct Subject {
        Shot shot;  // with only the settings that matter
        int casters_version = -1;

        bool operator==(const Subject&) const = default;
    };

    void start(const Subject& subject, const Image& ambient);
    void adopt(IrradianceVolume volume, Subject subject);

    std::function<void()> on_update_;
    Subject traced_;
    bool usable_ = false;
    gl::Texture texture_;
    Bounds bounds_;
    float cell_size_ = 0;
    float scale_ = 1;
    gl::Texture mirror_maps_;
    std::vector<Bounds> mirrors_;

    Subject pending_;
    std::stop_source stop_;
    std::future<IrradianceVolume> result_;
    std::future<void> worker_;  // last, so that it is joined before the rest goes
};

}  // namespace burnish
