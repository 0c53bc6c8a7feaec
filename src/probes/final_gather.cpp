#include "probes/final_gather.hpp"

#include <atomic>
#include <bit>
#include <glm/gtc/bitfield.hpp>

#include "core/parallel.hpp"
#include "image/color.hpp"
#include "probes/gather_filter.hpp"

namespace burnish {
namespace {

// In pixels. The passes that read the lattice are at half size.
constexpr float finest_spacing = 2;
constexpr float widest_spacing = 4;
constexpr float most_points = 260'000;
constexpr float fewest_samples = 2;  // of each point, so that it has a variance

struct Lattice {
    ivec2 size;
    std::uint32_t samples;  // of each point
};

// llvmpipe would compile a shader again for a side that is a power of two. A power of two of samples is stratified.
Lattice make_lattice(vec2 size, float samples) {
    return {glm::max(ivec2(size), 2) | 1,
            std::bit_floor(std::uint32_t(glm::clamp(1.4F * samples, fewest_samples, 1024.0F)))};
}

// Points take their samples in Morton's order, so neighbours' are stratified together (Ahmed and Wonka 2020).
GatherPoint gather_point(const LightSampler& light, const IrradianceVolume* volume, const Receiver& receiver,
                         ivec2 place, std::uint32_t samples) {
    const std::uint32_t first = samples * glm::bitfieldInterleave(std::uint16_t(place.x), std::uint16_t(place.y));
    const float weight = 1 / float(samples);
    const float spread = 1 / float(samples - 1);
    const float near = volume != nullptr ? 2 * volume->cell_size() : 0;
    GatherPoint point{receiver.position, receiver.normal};
    for (std::uint32_t i = 0; i < samples; ++i) {
        const AmbientSample sample = light.sample_ambient(receiver, Sampler(0, first + i), near);
        vec3 bounce = sample.light;
        if (volume != nullptr && sample.albedo != vec3(0))
            bounce += sample.albedo * volume->totals[volume->nearest(sample.position, sample.normal)];
        const auto [cosines, lost] = light.sample_shadows(receiver, Sampler(1, first + i));
        const GatherSums one{
            {sample.sky, 1}, {sample.passed * sample.sky, sample.passed.g}, {bounce, luminance(bounce)}, cosines, lost};
        point.sums.add(one, weight, vec4(weight));
        point.variance.add(GatherGuides(one).squared(), weight * spread, vec4(weight * spread));
    }
    point.variance.add(GatherGuides(point.sums).squared(), -spread, vec4(-spread));
    // Samples that all agree may do so by chance.
    point.variance.add({{1, square(point.sums.bounce.w)}, vec4(1)}, square(0.5F * weight), vec4(square(0.5F * weight)));
    return std::isfinite(point.sums.bounce.w) ? point : GatherPoint{};
}

template <class GatherAt>
Pixels<GatherPoint> gather_lattice(ivec2 size, const Monitor& monitor, const GatherAt& gather_at) {
    Pixels<GatherPoint> points(size, {});
    std::atomic<int> done = 0;
    parallel_for(size.y, [&](std::size_t row) {
        for (int x = 0, y = int(row); x < size.x; ++x)
            points.at(x, y) = gather_at(ivec2(x, y), (vec2(x, y) + 0.5F) / vec2(size));
        monitor.progress("Tracing bounce light", float(++done) / float(size.y));
    });
    filter_gather(points);
    return points;
}

Gather resolve_gather(const Pixels<GatherPoint>& points, const Viewpoint& viewpoint) {
    Gather gather{Image(points.size()), Image(points.size()), Image(points.size())};
    for (std::size_t i = 0; i < points.texels.size(); ++i) {
        const auto& [position, normal, spacing, sums, variance] = points.texels[i];
        const bool empty = normal == vec3(0);
        gather.ambient.texels[i] = pack_ambient(sums.sky, sums.arriving, sums.bounce);
        gather.shadows.texels[i] = empty ? vec4(1) : (sums.cosines - sums.lost) / glm::max(sums.cosines, 1e-20F);
        gather.geometry.texels[i] = {normal, empty ? 0 : glm::dot(viewpoint.position - position, viewpoint.axes[2])};
    }
    return gather;
}

}  // namespace

Gather gather_view(const LightSampler& light, const IrradianceVolume& volume, const Viewpoint& viewpoint, ivec2 size,
                   int rays, const Monitor& monitor) {
    const float aspect = float(size.x) / float(size.y);
    const auto [effort, coverage] =
        light.survey([&](Sampler& sampler) { return camera_ray(viewpoint, sampler.next_pair(), aspect); });
    // `rays` is for a subject of this many pixels. A smaller one takes as many for each pixel, and a larger one fewer.
    constexpr float usual_pixels = 50'000;
    const float pixels = float(size.x) * float(size.y);
    const float covered = glm::max(coverage * pixels, usual_pixels);
    const float per_pixel =
        glm::min(effort * std::sqrt(covered / usual_pixels), LightSampler::most_effort) * float(rays) / covered;
    const float spacing = glm::max(glm::clamp(std::sqrt(fewest_samples / per_pixel), finest_spacing, widest_spacing),
                                   std::sqrt(pixels / most_points));
    const Lattice lattice = make_lattice(vec2(size) / spacing, per_pixel * square(spacing));
    const float step = 2 * viewpoint.half_extent(aspect).y / float(lattice.size.y);

    const auto gather_at = [&](ivec2 place, vec2 uv) {
        const Ray ray = camera_ray(viewpoint, {uv.x, 1 - uv.y}, aspect);
        const std::optional<Hit> hit = light.find_opaque(ray);
        if (!hit) return GatherPoint{};
        const Surface surface(light.stage, *hit, -ray.direction, false);
        if (surface.unlit()) return GatherPoint{};
        GatherPoint point = gather_point(light, &volume, Receiver(surface), place, lattice.samples);
        point.spacing = step * (viewpoint.half_height > 0 ? 1 : hit->distance);
        return point;
    };
    return resolve_gather(gather_lattice(lattice.size, monitor, gather_at), viewpoint);
}

vec2 ground_half_size(const Stage& stage) {
    const vec3 size = stage.bounds.size();
    return 0.5F * vec2(size.x, size.z) + 0.25F * stage.bounds.radius();
}

Gather gather_ground(const LightSampler& light, int rays, const Monitor& monitor) {
    constexpr int side = 128;
    const Lattice lattice = make_lattice(vec2(side), float(rays) / square(side));
    const Bounds& bounds = light.stage.bounds;
    // Just below, or it would see the sky from inside whatever stands flat on it.
    const vec3 middle(bounds.center().x, bounds.min.y - 1e-4F * bounds.radius(), bounds.center().z);
    const auto gather_at = [&](ivec2 place, vec2 uv) {
        const vec2 offset = ground_half_size(light.stage) * vec2(expand(2 * uv.x - 1), expand(2 * uv.y - 1));
        return gather_point(light, nullptr, Receiver(middle + vec3(offset.x, 0, offset.y)), place, lattice.samples);
    };
    return resolve_gather(gather_lattice(lattice.size, monitor, gather_at), {});
}

}  // namespace burnish
