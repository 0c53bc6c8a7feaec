#include "trace/bsdf/subsurface.hpp"

#include "image/color.hpp"

namespace burnish {
namespace {

// A walk that is longer leaves where it came in, so that a white material loses no light.
constexpr int most_walk_steps = 256;
constexpr float faintest_walk = 0.25F;  // below this weight, Russian roulette starts

// The albedo of one isotropic scatter that gives a thick slab this albedo: van de Hulst's relation, inverted.
vec3 single_scattering_albedo(vec3 A) {
    const vec3 s = 4.09712F + 4.20863F * A - glm::sqrt(9.59217F + 41.6808F * A + 17.7126F * A * A);
    return glm::clamp(1.0F - s * s, 0.0F, 1.0F);
}

}  // namespace

std::optional<SubsurfaceExit> walk_subsurface(const Stage& stage, const Geometry& geometry, const Surface& surface,
                                              const Hit& entry, Sampler sampler) {
    const vec3 color = saturate(surface.base_color());
    const vec3 albedo = single_scattering_albedo(color);
    const float unit = surface.material.subsurface_distance;
    const vec3 extinction = 1.0F / glm::max(surface.material.subsurface_color, 1e-3F);

    // One colour draws all the distances. `chances` is how likely each is to have drawn the walk so far, and dividing
    // by their sum is multiple importance sampling.
    vec3 chances = (color + 0.05F) / glm::dot(color + 0.05F, vec3(1));
    const float pick = sampler.next();
    const int hero = int(pick >= chances.r) + int(pick >= chances.r + chances.g);
    vec3 weight(1);
    const auto weigh = [&](vec3 density) {
        const float mean = glm::dot(chances, density);
        weight *= density / mean;
        chances *= density / mean;
    };

    const Query query{.only_instance = int(entry.instance)};
    Ray ray{surface.ray_origin(-surface.face, true), frame_about(-surface.face) * sample_cosine(sampler.next_pair())};
    int shells = 1;  // parts of a mesh may overlap, and only the outermost is a way out
    for (int step = 0; step < most_walk_steps; ++step) {
        const vec2 u = sampler.next_pair();
        ray.reach = -std::log(1 - u.x) / extinction[hero] * unit;
        if (const std::optional<Hit> hit = geometry.intersect(ray, query)) {
            weigh(glm::exp(-extinction * (hit->distance / unit)));
            const Surface wall(stage, *hit, -ray.direction, false);
            shells += wall.back == surface.back ? 1 : -1;
            if (shells == 0) return SubsurfaceExit{*hit, -wall.face, weight};
            ray.origin = wall.ray_origin(ray.direction, true);
            continue;
        }
        weigh(extinction * glm::exp(-extinction * (ray.reach / unit)));
        weight *= albedo;
        if (const float survival = max_component(weight) / faintest_walk; survival < 1) {
            if (u.y >= survival) return std::nullopt;
            weight /= survival;
        }
        ray = {ray.origin + ray.reach * ray.direction, sample_cap(2, sampler.next_pair())};
    }
    return SubsurfaceExit{entry, surface.face, weight};
}

}  // namespace burnish
