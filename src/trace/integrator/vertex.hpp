#pragma once

#include <optional>

#include "trace/bsdf/bsdf.hpp"
#include "trace/bsdf/media.hpp"
#include "trace/integrator/path_sample.hpp"
#include "trace/integrator/world.hpp"

namespace burnish {

// What a path carries back to the camera.
//
// No sampling finds the caustic that glass makes of a small source. So sharp light (lamps, and the panorama's suns)
// reaches broad lobes straight through glass, by shadow rays, and paths that would refract their way to the same
// light leave it out. The rest of the light is traced as it is.
struct Throughput {
    vec3 soft{1};
    vec3 sharp{1};
    vec3 glossy{1};  // the part that has met no broad lobe

    static Throughput diffused(vec3 weight) { return {weight, weight, vec3(0)}; }

    // The occlusion map stands for detail that the mesh lacks, and shades all but sharp light.
    Throughput after(const Scattering& scattering, float occlusion, bool unbiased) const {
        const vec3 narrow = glossy * scattering.narrow;
        const vec3 broad = soft * scattering.broad;
        const vec3 shaded =
            scattering.through ? broad * occlusion + soft * scattering.narrow : soft * scattering.total() * occlusion;
        return {shaded, broad + (scattering.through && !unbiased ? narrow : sharp * scattering.narrow), narrow};
    }

    void scale(vec3 factor) {
        soft *= factor;
        sharp *= factor;
        glossy *= factor;
    }
};

// The most that lobes are widened after a wide scatter.
constexpr float widest_alpha_floor = 0.25F;

constexpr int most_sky_samples = 4;

// A path as far as its last ray. It is copied where it forks.
struct PathState {
    Ray ray;
    Sampler sampler;                                      // the dimensions of the next vertex
    std::optional<Query> query = Query{RayKind::camera};  // what the ray can meet, if anything
    Throughput throughput;
    int depth = 0;
    float length = 0;
    float pdf = 1;                  // with which the ray was drawn
    std::optional<LitPoint> left;   // the surface that drew it
    SkyRays sky_rays;               // which that vertex cast among such directions
    bool reflected = false;         // or diffused: that vertex's shadow rays went through panes
    bool focused = true;            // narrow lobes alone have steered it, so it still carries a picture
    bool writes_no_guides = false;  // too faint or blurred to guide the denoiser: all its light counts as narrow
    PathSample::Part part = PathSample::broad;  // where the rest of its light goes
    float alpha_floor = MIN_ALPHA;
    int channel = all_channels;
    Media media;
};

// Where a path scatters.
struct PathVertex {
    const PathState& path;
    const Surface& surface;
    int instance;
    Bsdf bsdf;
    float occlusion;
    SkyRays sky_rays{};

    LitPoint lit_point() const { return {surface.position, bsdf.transmits() ? vec3(0) : surface.smooth}; }

    // What a ray from here can meet, if anything.
    std::optional<Query> next_query(const Scattering& next, const TransportSettings& settings) const {
        const bool from_camera = path.query && path.query->kind != RayKind::scattered;
        Query query{next.refracts() && from_camera ? RayKind::refracted : RayKind::scattered};
        if (settings.global_illumination) return query;
        if (!next.refracts() && !is_inside()) return std::nullopt;
        if (!settings.shadows) query.only_instance = instance;
        return query;
    }

    // Shadow rays cost far less than the path that led here, so the first surface casts several. So does the far wall
    // of frosted glass, where its light is found. They are wasted on a mirror.
    int sky_samples() const {
        constexpr float least_frosted_alpha = 0.05F;
        if (bsdf.is_mirror()) return 0;
        const bool frosted = path.focused && is_inside() && bsdf.alpha() > least_frosted_alpha;
        return path.depth == 0 || frosted ? most_sky_samples : 1;
    }

    // They are wasted too on the way into a solid, whose far side stops them.
    bool enters_solid(const Scattering& next) const {
        return next.through && !surface.back && has_volume(surface.material);
    }

    bool is_inside() const { return surface.back && has_volume(surface.material); }
};

}  // namespace burnish
