#include "probes/irradiance_volume.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "image/color.hpp"

// Radiosity over cells. Each surfel casts its rays once and remembers the cells that they met; light then bounces along
// those links, and what each surfel received is spread into the texels around it.
namespace burnish {
namespace {

constexpr int side = IrradianceVolume::side;
constexpr int links_per_surfel = 4;
constexpr int surfels_per_walk = 3;
constexpr int walks_per_chunk = 256;

struct Surfel {
    vec3 position;
    vec3 normal;
    bool seen;  // by the camera itself
    std::array<AmbientSample, links_per_surfel> samples;
};

int texel_index(ivec3 cell, int axis, vec3 normal) {
    return cell.x + side * (cell.y + side * (cell.z + side * (2 * axis + int(normal[axis] < 0))));
}

Ray draw_first_ray(const Stage& stage, std::optional<vec3> eye, Sampler& sampler) {
    const vec3 outward = sample_cap(2, sampler.next_pair());
    if (eye) return {*eye, outward};
    return {stage.bounds.center() + 1.01F * stage.radius * outward,
            frame_about(-outward) * sample_cosine(sampler.next_pair())};
}

// Leaves a surfel on each of the first surfaces of a random walk from the camera.
void add_walk(const LightSampler& light, std::optional<vec3> eye, std::uint32_t index, std::vector<Surfel>& surfels) {
    Sampler sampler(1, index);
    Ray ray = draw_first_ray(light.stage, eye, sampler);
    std::optional<Hit> hit = sampler.next() < 0.25F ? light.find_seen(ray) : light.find_opaque(ray);
    for (int depth = 0; hit && depth < surfels_per_walk; ++depth) {
        const Surface surface(light.stage, *hit, -ray.direction, false);
        if (surface.unlit()) return;
        const Receiver receiver(surface);
        Surfel& surfel = surfels.emplace_back(Surfel{receiver.position, receiver.normal, depth == 0});
        for (std::uint32_t i = 0; i < links_per_surfel; ++i)
            surfel.samples[i] = light.sample_ambient(receiver, Sampler(2 + depth, links_per_surfel * index + i));
        if (depth + 1 < surfels_per_walk) hit = light.scatter(receiver, sampler.next_pair(), ray);
    }
}

// To most of what the camera sees, however far the rest may reach.
void fit_cells(IrradianceVolume& volume, const std::vector<Surfel>& surfels) {
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> places;
        for (const Surfel& surfel : surfels) {
            if (surfel.seen) places.push_back(surfel.position[axis]);
        }
        const auto ranked = [&](std::size_t rank) {
            std::ranges::nth_element(places, places.begin() + std::ptrdiff_t(rank));
            return places[rank];
        };
        const float low = ranked(places.size() / 20);
        const float high = ranked(places.size() - 1 - places.size() / 20);
        volume.center[axis] = 0.5F * (low + high);
        volume.half_size[axis] = 0.5F * (high - low);
    }
    volume.half_size = glm::max(volume.half_size, 0.05F * max_component(volume.half_size) + 1e-20F);
}

// For each texel, the nearest of its block that has a weight; itself if there is none.
std::vector<int> find_nearest_known(const std::vector<float>& weights) {
    std::vector<int> sources(weights.size(), -1);
    std::vector<int> front;
    for (int i = 0; i < std::ssize(weights); ++i) {
        if (weights[i] > 0) front.push_back(sources[i] = i);
    }
    for (std::size_t next = 0; next < front.size(); ++next) {
        const int from = front[next];
        for (const int stride : {1, -1, side, -side, side * side, -side * side}) {
            const bool leaves = from / std::abs(stride) % side == (stride > 0 ? side - 1 : 0);
            if (leaves || sources[from + stride] >= 0) continue;
            sources[from + stride] = sources[from];
            front.push_back(from + stride);
        }
    }
    for (int i = 0; i < std::ssize(sources); ++i) sources[i] = sources[i] < 0 ? i : sources[i];
    return sources;
}

void solve_totals(IrradianceVolume& volume, const std::vector<Surfel>& surfels) {
    struct Link {
        int to;
        int from;
        vec3 albedo;
    };
    std::vector<Link> links;
    std::vector<float> counts(IrradianceVolume::size);
    std::vector<vec3> direct(IrradianceVolume::size, vec3(0));
    std::vector<int> cells;
    for (const Surfel& surfel : surfels) {
        const int cell = volume.nearest(surfel.position, surfel.normal);
        if (counts[cell] == 0) cells.push_back(cell);
        counts[cell] += links_per_surfel;
        for (const AmbientSample& sample : surfel.samples) {
            direct[cell] += sample.passed * sample.sky + sample.light;
            if (sample.albedo != vec3(0))
                links.push_back({cell, volume.nearest(sample.position, sample.normal), sample.albedo});
        }
    }
    const std::vector<int> sources = find_nearest_known(counts);
    for (Link& link : links) link.from = sources[link.from];

    constexpr int most_bounces = 64;
    std::vector<vec3> sums = direct;
    for (int bounce = 0; bounce < most_bounces; ++bounce) {
        float gain = 0;  // relative, so that a bright street does not end the bounces of a room
        for (const int cell : cells) {
            const vec3 total = std::exchange(sums[cell], direct[cell]) / counts[cell];
            if (luminance(total) > 0) gain += 1 - luminance(volume.totals[cell]) / luminance(total);
            volume.totals[cell] = total;
        }
        if (gain <= 1e-3F * float(cells.size())) break;
        for (const Link& link : links) sums[link.to] += link.albedo * volume.totals[link.from];
    }
    for (int i = 0; i < IrradianceVolume::size; ++i) volume.totals[i] = volume.totals[sources[i]];
}

// Each surfel goes to the texels that a shader reads there, with the same weights.
void fill_texels(IrradianceVolume& volume, const std::vector<Surfel>& surfels) {
    std::vector<mat3> sums(IrradianceVolume::size, mat3(0));
    std::vector<float> weights(IrradianceVolume::size);
    for (const Surfel& surfel : surfels) {
        mat3 sum(0);
        for (const AmbientSample& sample : surfel.samples) {
            const vec3 ambient = volume.totals[volume.nearest(sample.position, sample.normal)];
            sum += mat3(sample.sky, sample.passed * sample.sky, sample.light + sample.albedo * ambient);
        }
        const vec3 place = volume.place(surfel.position) - 0.5F;
        const ivec3 low = glm::clamp(ivec3(place), 0, side - 2);
        const vec3 t = glm::clamp(place - vec3(low), 0.0F, 1.0F);
        for (int i = 0; i < 3 * 8; ++i) {
            const ivec3 step(i & 1, i >> 1 & 1, i >> 2 & 1);
            const vec3 tent = glm::mix(1.0F - t, t, vec3(step));
            const float weight = square(surfel.normal[i / 8]) * tent.x * tent.y * tent.z;
            const int texel = texel_index(low + step, i / 8, surfel.normal);
            sums[texel] += weight * sum;
            weights[texel] += weight * links_per_surfel;
        }
    }
    for (float& weight : weights) weight = weight < 0.01F ? 0 : weight;
    for (int i = 0; const int source : find_nearest_known(weights)) {
        const mat3 mean = sums[source] / glm::max(weights[source], 1e-20F);
        if (weights[source] > 0) volume.texels[i] = pack_ambient(mean[0], mean[1], mean[2]);
        ++i;
    }
}

}  // namespace

vec3 IrradianceVolume::place(vec3 position) const {
    const vec3 offset = glm::clamp((position - center) / half_size, -1e6F, 1e6F);
    return (1.0F + vec3(contract(offset.x), contract(offset.y), contract(offset.z))) * (0.5F * side);
}

int IrradianceVolume::nearest(vec3 position, vec3 normal) const {
    const vec3 n = glm::abs(normal);
    const int axis = n.x >= n.y && n.x >= n.z ? 0 : n.y >= n.z ? 1 : 2;
    return texel_index(glm::clamp(ivec3(place(position)), 0, side - 1), axis, normal);
}

IrradianceVolume trace_irradiance_volume(const LightSampler& light, std::optional<vec3> eye, int rays,
                                         const Monitor& monitor) {
    const auto [effort, coverage] =
        light.survey([&](Sampler& sampler) { return draw_first_ray(light.stage, eye, sampler); });
    // The gather averages many cells, so their noise matters less than its own.
    const float walks = std::cbrt(square(effort)) * float(rays) / (3 * links_per_surfel * glm::max(coverage, 0.1F));
    std::vector<std::vector<Surfel>> chunks(std::size_t(glm::min(walks, 1e5F)) / walks_per_chunk + 1);
    parallel_for(chunks.size(), [&](std::size_t chunk) {
        monitor.progress("Tracing bounce light", 0);
        for (std::size_t i = 0; i < walks_per_chunk; ++i)
            add_walk(light, eye, std::uint32_t(chunk * walks_per_chunk + i), chunks[chunk]);
    });
    std::vector<Surfel> surfels;
    for (std::vector<Surfel>& chunk : chunks) std::ranges::copy(std::exchange(chunk, {}), std::back_inserter(surfels));

    IrradianceVolume volume;
    if (surfels.empty()) return volume;
    fit_cells(volume, surfels);
    solve_totals(volume, surfels);
    fill_texels(volume, surfels);
    return volume;
}

}  // namespace burnish
