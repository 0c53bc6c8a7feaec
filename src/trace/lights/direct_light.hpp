#pragma once

#include <array>
#include <span>

#include "trace/integrator/path_sample.hpp"
#include "trace/integrator/vertex.hpp"

namespace burnish {

// Adds to a sample the light that reaches its paths straight from a source. Each source is found both by shadow rays
// and by the rays that carry a path on, and multiple importance sampling shares it between them.
class DirectLight {
public:
    DirectLight(const World& world, PathSample& sample);

    // Plans the vertex's rays to the sky. Some time before gather(), so that they have left memory when needed.
    void prepare(PathVertex& vertex, Sampler& sampler);

    // By shadow rays, and for lamps also along the directions `next`.
    void gather(const PathVertex& vertex, std::span<const Scattering> next, Sampler& sampler);

    void add_emission(const PathVertex& vertex, const Hit& hit, vec3 emission);
    // For a path that has left the scene.
    void add_sky(const PathState& path);

    // Of which `glossy` came by narrow lobes alone.
    void add(const PathState& path, vec3 weight, vec3 glossy, vec3 light);

private:
    void gather_sky(const PathVertex& vertex, LightSample light, std::uint32_t index);
    void gather_emitters(const PathVertex& vertex, Sampler& sampler);
    void gather_lamp(const PathVertex& vertex, std::span<const Scattering> next, const Light& lamp, float scale,
                     Sampler& sampler);
    void add_sharp(const PathVertex& vertex, const Scattering& scattering, const Visibility& visibility, float mis,
                   vec3 light, float irradiance);
    void add_clamped(const PathState& path, vec3 weight, vec3 glossy, vec3 light, float irradiance, int vertex);
    bool sees_backdrop(const std::optional<Query>& query) const;

    const World& world_;
    PathSample& sample_;
    float emitter_chance_ = 0;
    std::array<vec2, most_sky_samples> sky_u_{};
};

}  // namespace burnish
