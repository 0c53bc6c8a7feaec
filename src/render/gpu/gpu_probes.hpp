#pragma once

#include <future>

#include "probes/light_tracer.hpp"
#include "render/gpu/lights.hpp"

namespace burnish {

// What changes slowly across the opaque surfaces, at points a few pixels apart, for screen/lattice.glsl.
struct ScreenLight {
    const gl::Texture& geometry;
    const gl::Texture& bounce;
    const gl::Texture& occlusion;  // finer than that of `bounce`
    const gl::Texture& shadows;    // a channel for each shadow map

    void bind(const gl::Program& program) const {
        program.set(samplers::lattice_geometry, geometry).set(samplers::lattice_bounce, bounce);
        program.set(samplers::lattice_occlusion, occlusion).set(samplers::lattice_shadows, shadows);
    }
};

// What the CPU has traced, for screen/irradiance_volume.glsl and screen/ground.frag.
struct ProbeMaps {
    struct GatherMaps {
        gl::Texture ambient;
        gl::Texture shadows;
    };
    gl::Texture ambient_cubes;
    GatherMaps ground;
    GatherMaps view;
    gl::Texture view_geometry;
    gl::Texture view_occlusion;
    ivec2 view_corner{0};  // as in Gather
    ivec2 view_places{0};
    uniforms::IrradianceVolume block;
    bool has_view = false;  // as the camera sees it now

    ScreenLight screen_light() const { return {view_geometry, view.ambient, view_occlusion, view.shadows}; }

    void bind(const gl::Program& program) const {
        program.set(block).set(samplers::ambient_cubes, ambient_cubes);
        program.set(samplers::ground_ambient, ground.ambient).set(samplers::ground_shadows, ground.shadows);
    }
};

// Keeps the traced light in step with the shot.
class GpuProbes {
public:
    // With `on_update`, tracing runs in the background and calls it when done.
    explicit GpuProbes(std::function<void()> on_update);
    GpuProbes(const GpuProbes&) = delete;
    GpuProbes& operator=(const GpuProbes&) = delete;
    ~GpuProbes() { stop_.request_stop(); }

    // Starts what the frame lacks on other threads, and gives what finish() must wait for.
    std::future<TracedLight> start(const Frame& frame, const Lighting& lighting, const LightList& lights,
                                   int casters_version, const Monitor& monitor);
    const ProbeMaps& finish(const Frame& frame, std::future<TracedLight> tracing);

    // Whether this frame is drawn without traced light, which the background has yet to find.
    bool is_late() const { return needed_ && on_update_ && !is_usable(); }

    // Maps of the same kinds with no light in them, for compiling while it is traced.
    const ProbeMaps& stand_in() const { return none_; }

private:
    struct Subject {
        LightRequest request;
        int casters_version = -1;

        bool operator==(const Subject&) const = default;
    };

    void follow();
    void start_in_background();
    bool is_usable() const;

    std::function<void()> on_update_;
    LightTracer tracer_;  // one thread at a time
    bool needed_ = false;
    Subject wanted_;
    Subject traced_;
    ProbeMaps maps_;
    ProbeMaps none_;

    Subject pending_;
    std::stop_source stop_;
    std::future<TracedLight> result_;
    std::future<void> worker_;  // last, so that it is joined before the rest goes
};

}  // namespace burnish
