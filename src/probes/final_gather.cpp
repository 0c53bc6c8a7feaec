#include "probes/final_gather.hpp"

#include <atomic>
#include <bit>

#include "core/parallel.hpp"
#include "image/color.hpp"
#include "probes/view_lattice.hpp"

namespace burnish {
namespace {

// A power of two of samples is stratified.
std::uint32_t whole_samples(float samples) {
    return std::bit_floor(std::uint32_t(glm::clamp(1.4F * samples, fewest_samples, 1024.0F)));
}

// The mean of sample(index), with its variance.
template <class Sample>
auto estimate_mean(ivec2 place, std::uint32_t samples, const Sample& sample) {
    const std::uint32_t first = samples * morton_index(place);
    const float weight = 1 / float(samples);
    decltype(sample(0)) mean;
    for (std::uint32_t i = 0; i < samples; ++i) {
        const auto one = sample(first + i);
        mean.add(one, Float4{} + weight);
        mean.variance += weight * square(one.guide());
    }
    mean.variance = (mean.variance - square(mean.guide())) / float(samples - 1);
    return mean;
}

void gather_point(const LightSampler& light, const IrradianceVolume* volume, const Receiver& receiver, ivec2 place,
                  std::uint32_t samples, GatherEstimates& estimates, std::size_t point) {
    const float near = volume != nullptr ? 2 * volume->cell_size() : 0;
    AmbientEstimate ambient = estimate_mean(place, samples, [&](std::uint32_t index) {
        const AmbientSample sample = light.sample_ambient(receiver, Sampler(0, index), near);
        vec3 bounce = sample.light;
        if (volume != nullptr && sample.albedo != vec3(0))
            bounce += sample.albedo * volume->totals[volume->nearest(sample.position, sample.normal)];
        if (!std::isfinite(square(luminance(bounce)))) bounce = vec3(0);
        return AmbientEstimate{to_float4({sample.sky, 1}), to_float4({sample.passed * sample.sky, sample.passed.g}),
                               to_float4({bounce, luminance(bounce)})};
    });
    // Samples that all agree may do so by chance.
    const float doubt = square(0.5F / float(samples));
    ambient.variance += doubt * Float4{1, square(ambient.bounce[3]), 1, square(ambient.bounce[3])};
    estimates.ambient[point] = ambient;
    for (int layer = 0; layer < light.shadow_layers(); ++layer) {
        estimates.shadows[layer][point] = estimate_mean(place, samples, [&](std::uint32_t index) {
            const auto [cosines, lost] = light.sample_shadows(receiver, layer, Sampler(1 + layer, index));
            return ShadowEstimate{to_float4(cosines), to_float4(lost)};
        });
        estimates.shadows[layer][point].variance += doubt;
    }
}

// Calls gather(point, estimates) for each point, and filters what that leaves.
template <class GatherAt>
GatherEstimates gather_lattice(const LightSampler& light, const Lattice& lattice, const Monitor& monitor,
                               const GatherAt& gather) {
    constexpr std::size_t chunk = 256;
    const std::size_t count = lattice.points.size();
    GatherEstimates estimates{std::vector<AmbientEstimate>(count),
                              std::vector(light.shadow_layers(), std::vector<ShadowEstimate>(count))};
    std::atomic<std::size_t> done = 0;
    parallel_for(count / chunk + 1, [&](std::size_t first) {
        for (std::size_t i = first * chunk; i < std::min((first + 1) * chunk, count); ++i) gather(i, estimates);
        monitor.progress("Tracing bounce light", saturate(float(done += chunk) / float(count + 1)));
    });
    filter_gather(lattice, estimates);
    return estimates;
}

// A point that faces away from a light knows nothing of its shadow, yet a thin face beside it may take its value. So
// it guesses that as much of the light arrives as of the sky.
Float4 arriving_share(const ShadowEstimate& shadow, float of_sky) {
    const Float4 known = clamp01(50 * shadow.cosines);
    return known * clamp01(1 - shadow.lost / (shadow.cosines + 1e-20F)) + (1 - known) * of_sky;
}

// A point that falls in a lit crack would show as a dot several pixels wide, so none may far outshine all around it.
// This gives the share of light_at(point) that it keeps.
template <class LightAt>
Float4 dim_dot(const Lattice& lattice, int point, const LightAt& light_at) {
    Float4 most{};
    for (const ivec2 step : Lattice::around) {
        const int other = lattice.at(lattice.points[point].place + step);
        most = larger(most, light_at(other < 0 ? point : other));
    }
    return clamp01((1.25F * most + 1e-30F) / (light_at(point) + 1e-30F));
}

Gather resolve_gather(const Lattice& lattice, const GatherEstimates& estimates, const Viewpoint& viewpoint) {
    ivec2 low = lattice.indices.size();
    ivec2 high(0);
    for (const GatherPoint& point : lattice.points) {
        low = glm::min(low, point.place);
        high = glm::max(high, point.place);
    }
    const ivec2 size = glm::max(high - low + 1, 2) | 1;  // llvmpipe would compile again for a power of two
    Gather gather{Image(size, {0, 0, 0, 1}), std::vector(estimates.shadows.size(), Image8(size, Rgba8(255))),
                  Image(size), low, lattice.indices.size()};
    const auto whole_light = [&](int i) {
        return Float4{} + luminance(to_vec4(estimates.ambient[i].arriving + estimates.ambient[i].bounce));
    };
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        for (ivec2 at(0, y); at.x < size.x; ++at.x) {
            // A lookup beside an edge blends in empty texels, so those take after a neighbour.
            const int i = lattice.nearest(low + at);
            if (i < 0) continue;
            const GatherPoint& point = lattice.points[i];
            const AmbientEstimate& ambient = estimates.ambient[i];
            gather.ambient.at(at.x, at.y) =
                dim_dot(lattice, i, whole_light)[0] *
                pack_ambient(to_vec4(ambient.sky), to_vec4(ambient.arriving), to_vec4(ambient.bounce));
            const float depth = glm::dot(viewpoint.position - point.position, viewpoint.axes[2]);
            if (point.place == low + at) gather.geometry.at(at.x, at.y) = {point.normal, depth};
            for (std::size_t layer = 0; layer < gather.shadows.size(); ++layer) {
                const auto arriving = [&](int j) {
                    return arriving_share(estimates.shadows[layer][j], estimates.ambient[j].arriving[3]);
                };
                gather.shadows[layer].at(at.x, at.y) =
                    to_vec4(255 * dim_dot(lattice, i, arriving) * arriving(i) + 0.5F);
            }
        }
    });
    return gather;
}

// A shadow map lets light through where thin walls meet, and rays do not. They would miss a sliver of light, though,
// so they are trusted only indoors, and well inside a shadow.
void add_umbras(const LightSampler& light, const ViewLattice& view, const GatherEstimates& estimates, Gather& gather) {
    constexpr float most_sky = 0.15F;
    constexpr int reach = 2;
    constexpr int side = 2 * reach + 1;
    if (light.sources.sharp.empty()) return;
    const bool is_room = view.effort > 0.25F * LightSampler::most_effort;  // whose window frames see much sky
    std::vector<std::uint32_t> hidden(view.seen.size());
    parallel_for(hidden.size(), [&](std::size_t i) {
        if (!is_room && estimates.ambient[i].arriving[3] > most_sky) return;
        hidden[i] = light.find_hidden_lights(Receiver(view.seen[i].surface(light.stage)));
    });

    const ivec2 size = gather.ambient.size();
    const int first = int(light.sources.broad.size());
    const int end = first + int(light.sources.sharp.size());
    gather.shadows.resize(count_shadow_layers(end), Image8(size));
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        for (ivec2 at(0, y); at.x < size.x; ++at.x) {
            std::uint32_t umbras = view.lattice.nearest(gather.corner + at) < 0 ? 0 : ~0U;
            for (int tap = 0; umbras != 0 && tap < square(side); ++tap) {
                const int i = view.lattice.at(gather.corner + at + ivec2(tap % side, tap / side) - reach);
                if (i >= 0) umbras &= hidden[i];
            }
            for (int map = first; map < end; ++map, umbras >>= 1)
                gather.shadows[map / 4].at(at.x, at.y)[map % 4] = (umbras & 1) != 0 ? 0 : 255;
        }
    });
}

}  // namespace

Gather gather_view(const LightSampler& light, const IrradianceVolume& volume, const Viewpoint& viewpoint, ivec2 size,
                   int rays, const Monitor& monitor) {
    const ViewLattice view = lay_view_lattice(light, viewpoint, size, rays, monitor);
    const auto gather = [&](std::size_t i, GatherEstimates& estimates) {
        gather_point(light, &volume, Receiver(view.seen[i].surface(light.stage)), view.lattice.points[i].place,
                     whole_samples(view.seen[i].samples), estimates, i);
    };
    const GatherEstimates estimates = gather_lattice(light, view.lattice, monitor, gather);
    Gather result = resolve_gather(view.lattice, estimates, viewpoint);
    result.effort = view.effort;
    add_umbras(light, view, estimates, result);
    return result;
}

vec2 ground_half_size(const Stage& stage) {
    const vec3 size = stage.bounds.size();
    return 0.5F * vec2(size.x, size.z) + 0.25F * stage.bounds.radius();
}

Gather gather_ground(const LightSampler& light, int rays, const Monitor& monitor) {
    constexpr int side = 129;
    const Bounds& bounds = light.stage.bounds;
    // Just below, or it would see the sky from inside whatever stands flat on it.
    const vec3 middle(bounds.center().x, bounds.min.y - 1e-4F * bounds.radius(), bounds.center().z);
    Lattice lattice{.indices = Pixels<int>(ivec2(side))};
    for (int i = 0; i < square(side); ++i) {
        const ivec2 place(i % side, i / side);
        const vec2 contracted = (2.0F * vec2(place) + 1.0F) / float(side) - 1.0F;
        const vec2 offset = ground_half_size(light.stage) * vec2(expand(contracted.x), expand(contracted.y));
        lattice.add({middle + vec3(offset.x, 0, offset.y), {0, 1, 0}, 0, place});
    }
    const std::uint32_t samples = whole_samples(float(rays) / square(side));
    const auto gather = [&](std::size_t i, GatherEstimates& estimates) {
        gather_point(light, nullptr, Receiver(lattice.points[i].position), lattice.points[i].place, samples, estimates,
                     i);
    };
    return resolve_gather(lattice, gather_lattice(light, lattice, monitor, gather), {});
}

}  // namespace burnish
