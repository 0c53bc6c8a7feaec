#include "probes/view_lattice.hpp"

#include "core/parallel.hpp"
#include "image/color.hpp"
#include "trace/bsdf/microfacet.hpp"

namespace burnish {
namespace {

// In pixels.
constexpr float finest_spacing = 2;
constexpr float widest_spacing = 4;
constexpr float most_points = 260'000;

// `rays` is for a subject of this many pixels. A smaller one takes as many for each pixel, and a larger one fewer.
constexpr float usual_pixels = 50'000;

float rays_per_pixel(LightSampler::Survey survey, float pixels, int rays) {
    const auto [effort, coverage] = survey;
    const float covered = glm::max(coverage * pixels, usual_pixels);
    return glm::min(effort * std::sqrt(covered / usual_pixels), LightSampler::most_effort) * float(rays) / covered;
}

// A metal's light is mostly found by reflection rays instead.
float shown_share(const Surface& surface) {
    const float gloss = f0_of(1.5F);  // so that a black surface gets some rays
    return gloss + std::fmin(std::fmax(luminance(surface.base_color()) * (1 - 0.5F * surface.metallic()), 0.0F), 1.0F);
}

// By one ray, in inverse spacings.
float sample_nearness(const LightSampler& light, const Surface& surface, ivec2 place, float spacing) {
    Ray ray{};
    const auto hit = light.scatter(Receiver(surface), Sampler(9, morton_index(place)).next_pair(), ray);
    return hit ? spacing / (hit->distance + 2 * spacing) : 0;
}

// One ray says little, so each point takes the mean of the 5 by 5 around it.
void share_nearness(Lattice& lattice) {
    for (const ivec2 axis : {ivec2(1, 0), ivec2(0, 1)}) {
        std::vector<float> means;
        for (const GatherPoint& point : lattice.points) {
            vec2 sum(0);
            for (int i = -2; i <= 2; ++i) {
                if (const int other = lattice.at(point.place + i * axis); other >= 0)
                    sum += vec2(lattice.points[other].nearness, 1);
            }
            means.push_back(sum.x / sum.y);
        }
        for (std::size_t i = 0; i < means.size(); ++i) lattice.points[i].nearness = means[i];
    }
}

// Noise shows on bright surfaces, and near other surfaces the filter can blur away less of it.
void share_samples(ViewLattice& view, float mean_samples) {
    constexpr float least_nearness = 0.01F;
    double total = 0;
    for (std::size_t i = 0; ViewLattice::Seen & seen : view.seen) {
        seen.samples = std::sqrt(seen.shown * (view.lattice.points[i++].nearness + least_nearness));
        total += seen.samples;
    }
    const float scale = mean_samples * float(double(view.seen.size()) / std::max(total, 1e-20));
    for (ViewLattice::Seen& seen : view.seen) seen.samples *= scale;
}

}  // namespace

ViewLattice lay_view_lattice(const LightSampler& light, const Viewpoint& viewpoint, ivec2 size, int rays,
                             const Monitor& monitor) {
    const Pinhole camera{viewpoint, float(size.x) / float(size.y)};
    const float pixels = float(size.x) * float(size.y);
    const auto survey = light.survey([&](Sampler& sampler) { return camera.ray(sampler.next_pair()); });
    const float per_pixel = rays_per_pixel(survey, pixels, rays);
    const float spacing = glm::max(glm::clamp(std::sqrt(fewest_samples / per_pixel), finest_spacing, widest_spacing),
                                   std::sqrt(pixels / most_points));
    const ivec2 places = glm::max(ivec2(vec2(size) / spacing), 2);
    const float step = 2 * camera.half_extent.y / float(places.y);

    std::vector<std::vector<std::pair<GatherPoint, ViewLattice::Seen>>> rows(places.y);
    parallel_for(rows.size(), [&](std::size_t y) {
        monitor.progress("Tracing bounce light", 0);
        for (ivec2 place(0, y); place.x < places.x; ++place.x) {
            const vec2 uv = (vec2(place) + 0.5F) / vec2(places);
            const Ray ray = camera.ray({uv.x, 1 - uv.y});
            const std::optional<Hit> hit = light.find_opaque(ray);
            if (!hit) continue;
            const Surface surface(light.stage, *hit, -ray.direction, false);
            if (surface.unlit()) continue;
            const float width = step * (viewpoint.half_height > 0 ? 1 : hit->distance);
            rows[y].push_back(
                {{surface.position, surface.smooth, width, place, sample_nearness(light, surface, place, width)},
                 {*hit, -ray.direction, shown_share(surface)}});
        }
    });
    ViewLattice view{.lattice = {.indices = Pixels<int>(places, -1)}, .effort = survey.effort};
    for (const auto& row : rows) {
        for (const auto& [point, seen] : row) {
            view.lattice.add(point);
            view.seen.push_back(seen);
        }
    }
    share_nearness(view.lattice);
    share_samples(view, per_pixel * square(spacing));
    return view;
}

}  // namespace burnish
