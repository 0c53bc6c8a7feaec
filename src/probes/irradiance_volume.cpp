#include "probes/irradiance_volume.hpp"

#include <algorithm>
#include <atomic>

#include "core/parallel.hpp"
#include "image/resample.hpp"
#include "probes/irradiance_sums.hpp"
#include "probes/sealed_rooms.hpp"
#include "trace/bsdf/microfacet.hpp"
#include "trace/integrator/world.hpp"
#include "trace/lights/lamps.hpp"

// Radiosity over buckets. Each surfel casts its rays once and remembers the buckets that they met; light then bounces
// along those links, and what each surfel received is spread into the texels around it.
namespace burnish {
namespace {

constexpr int links_per_surfel = 4;
constexpr int rays_per_surfel = links_per_surfel + 1;
constexpr int no_link = -1;

// What one surfel found.
struct Reading {
    bool exposed = false;
    vec3 albedo{0};
    float occlusion = 1;  // by its map
    vec3 emission{0};
    vec3 direct{0};  // E/π from the environment,
    vec3 sharp{0};   // but for its suns, which like the lights are not shaded by an occlusion map
    vec3 unlinked{
        0};  // the part of `direct` which the volume holds: a sky dome's glow, and the tint of light through glass
    float ambient = 0;   // the ambient luminance in the directions of its rays,
    float blocked = 0;   // and in those that met something
    float nearness = 0;  // the mean over its rays of (cell size / distance)², each at most 1
    std::array<int, links_per_surfel> links{no_link, no_link, no_link, no_link};
};

// Every surface is taken as diffuse, with all the light that it reflects.
vec3 whole_albedo(const Surface& surface) {
    const float gloss = (1 - surface.metallic()) * surface.material.specular * f0_of(surface.material.ior);
    return surface.unlit() ? vec3(0) : glm::mix(surface.base_color(), vec3(1), gloss);
}

struct SurfelReader {
    const World& world;
    const Image& ambient;
    const BucketGrid& grid;
    bool has_glass = std::ranges::any_of(world.stage.materials, [](const Material& m) { return m.transmission > 0; });

    struct Meeting {
        float distance;
        vec3 normal;  // facing the ray
        bool back;
        Hit hit;
    };

    std::optional<Meeting> cast(const Ray& ray) const {
        const std::optional<Hit> hit = world.geometry.intersect(ray, {RayKind::solid});
        if (!hit) return std::nullopt;
        const vec3 normal = Texturing(world.stage, *hit).face_normal();
        const bool back = glm::dot(normal, ray.direction) > 0;
        return Meeting{hit->distance, back ? -normal : normal, back, *hit};
    }

    // Inside another object, or in a gap narrower than a cell: its darkness would leak onto the surfaces around it.
    bool is_buried(vec3 origin, const mat3& frame) const {
        for (const vec3 local : {vec3(0.6F, 0, 0.8F), vec3(-0.3F, 0.52F, 0.8F), vec3(-0.3F, -0.52F, 0.8F)}) {
            const std::optional<Meeting> met = cast({origin, frame * local});
            if (!met || (!met->back && met->distance > grid.cell_size)) return false;
            if (!grid.holds(origin + met->distance * (frame * local))) return false;  // under a sky dome
        }
        return true;
    }

    // False where the surface is cut away.
    bool read_material(const Surfel& surfel, Reading& reading, vec3& origin) const {
        const Surface surface(world.stage, surfel.hit, surfel.normal);
        reading.albedo = whole_albedo(surface);
        reading.occlusion = surface.occlusion();
        reading.emission = surface.emission();
        origin = surface.ray_origin(surfel.normal);
        return surface.opacity() > 0;
    }

    void add_sky(vec3 radiance, vec3 weight, Reading& reading) const {
        const vec3 sharp = world.sky.sharp_part(radiance);
        reading.sharp += weight * sharp;
        reading.direct += weight * (radiance - sharp);
    }

    void read_sky(vec3 origin, const mat3& frame, std::uint32_t index, Reading& reading) const {
        // Neighbours hold consecutive indices, so a bucket's directions are stratified as a whole.
        for (int i = 0; i < links_per_surfel; ++i) {
            const vec3 local = sample_cosine(Sampler(1, links_per_surfel * index + i).next_pair());
            const vec3 direction = frame * local;
            const vec2 uv = world.sky.uv_of(direction);
            const ivec2 texel = glm::clamp(ivec2(uv * vec2(ambient.size())), ivec2(0), ambient.size() - 1);
            const vec3 sky = ambient.at(texel.x, texel.y);
            const float weight = luminance(sky) + 1e-12F;
            reading.ambient += weight;
            if (const std::optional<Meeting> met = cast({origin, direction})) {
                reading.blocked += weight;
                reading.nearness += glm::min(square(grid.cell_size / met->distance), 1.0F) / links_per_surfel;
                const vec3 point = origin + met->distance * direction;
                const vec3 glow = grid.holds(point) ? vec3(0) : Texturing(world.stage, met->hit).emission();
                reading.unlinked += glow / float(links_per_surfel);
                reading.direct += glow / float(links_per_surfel);
                if (glow == vec3(0)) reading.links[i] = grid.nearest_bucket(point, met->normal);
            } else {
                const LightSample light = world.sky.look(direction, uv);
                const float share = mis_weight(links_per_surfel * local.z / pi, light.pdf);
                const vec3 passed =
                    has_glass ? world.geometry.visibility({origin, direction}, infinity).transmittance : vec3(1);
                add_sky(light.radiance, passed * (share / links_per_surfel), reading);
                reading.blocked += weight * (1 - min3(passed));
                reading.unlinked +=
                    (passed - min3(passed)) * sky * (world.settings.lighting.intensity / links_per_surfel);
            }
        }
    }

    void read_sources(vec3 origin, vec3 normal, Sampler sampler, Reading& reading) const {
        const LightSample sun = world.sky.sample(sampler.next_pair());
        const float cosine = glm::dot(sun.direction, normal) / pi;
        if (sun.pdf > 0 && cosine > 0) {
            add_sky(sun.radiance,
                    (cosine * mis_weight(sun.pdf, links_per_surfel * cosine) / sun.pdf) *
                        world.geometry.visibility({origin, sun.direction}, infinity).transmittance,
                    reading);
        }
        visit_some_lamps(world.stage.lights, 4, sampler, [&](const Light& lamp, float weight) {
            const LightSample light = sample_lamp(lamp, origin, sampler.next_pair());
            const float facing = glm::dot(light.direction, normal);
            if (light.pdf == 0 || facing <= 0) return;
            reading.sharp += light.radiance * (weight * facing / (pi * light.pdf)) *
                             world.lamp_visibility(lamp, origin, light).transmittance;
        });
    }

    Reading read(const Surfel& surfel, std::uint32_t index) const {
        Reading reading;
        vec3 origin = surfel.position + 1e-3F * grid.cell_size * surfel.normal;
        const mat3 frame = frame_about(surfel.normal);
        if ((!surfel.on_ground && !read_material(surfel, reading, origin)) || is_buried(origin, frame)) return {};
        reading.exposed = true;
        read_sky(origin, frame, index, reading);
        if (!surfel.on_ground) read_sources(origin, surfel.normal, Sampler(2, index), reading);
        return reading;
    }
};

// A surfel is sealed off from the sky if none of its rays reaches it, nor any from the buckets that they met.
std::vector<char> find_sealed(const SurfelSet& set, const std::vector<Reading>& readings) {
    enum Outlook : char { unknown, closed, open };
    std::vector<Outlook> buckets(std::size_t{6} * set.grid.cell_count());
    for (std::size_t i = 0; i < readings.size(); ++i) {
        Outlook& outlook = buckets[set.surfels[i].bucket];
        if (readings[i].exposed)
            outlook = std::max(outlook, std::ranges::count(readings[i].links, no_link) > 0 ? open : closed);
    }
    const auto is_closed = [&](int bucket) { return bucket != no_link && buckets[bucket] == closed; };
    std::vector<char> sealed(readings.size());
    std::ranges::transform(readings, sealed.begin(), [&](const Reading& reading) {
        return char(reading.exposed && std::ranges::all_of(reading.links, is_closed));
    });
    return sealed;
}

// The surfaces of one bucket, as a source of light.
struct Patch {
    int surfels = 0;
    vec3 albedo{0};
    vec3 source{0};  // the radiance of its emission and its first bounce
    std::vector<int> links;
    vec3 radiance{0};
};

// The radiance that leaves each bucket after all bounces.
class Radiosity {
public:
    Radiosity(const SurfelSet& set, const std::vector<Reading>& readings)
        : patches_(1), patch_of_(std::size_t{6} * set.grid.cell_count()) {
        // Patch 0 is black, and stands for blocks that hold no surfel at all.
        std::vector<char> known(patch_of_.size());
        for (std::size_t i = 0; i < readings.size(); ++i) {
            const Reading& reading = readings[i];
            const int bucket = set.surfels[i].bucket;
            if (!reading.exposed || set.surfels[i].on_ground) continue;
            if (!known[bucket]) patches_.emplace_back();
            known[bucket] = 1;
            patch_of_[bucket] = int(patches_.size()) - 1;
            Patch& patch = patches_.back();
            ++patch.surfels;
            patch.albedo += reading.albedo * reading.occlusion;

            patch.source += reading.emission + reading.albedo * (reading.occlusion * reading.direct + reading.sharp);
            for (const int link : reading.links) {
                if (link != no_link) patch.links.push_back(link);
            }
        }
        set.grid.dilate(patch_of_, std::move(known));
        for (Patch& patch : patches_) {
            for (int& link : patch.links) link = patch_of_[link];
        }
        constexpr int most_bounces = 64;
        for (int i = 0; i < most_bounces; ++i) {
            if (!bounce()) break;
        }
    }

    vec3 radiance(int bucket) const { return bucket == no_link ? vec3(0) : patches_[patch_of_[bucket]].radiance; }

private:
    // False once another bounce would add nothing to see.
    bool bounce() {
        float gain = 0;
        float total = 0;
        for (Patch& patch : patches_) {
            if (patch.surfels == 0) continue;
            const auto count = float(patch.surfels);
            vec3 arriving(0);
            for (const int link : patch.links) arriving += patches_[link].radiance;
            const vec3 radiance = (patch.source + patch.albedo * arriving / (count * links_per_surfel)) / count;
            gain += luminance(radiance - patch.radiance);
            total += luminance(radiance);
            patch.radiance = radiance;
        }
        return gain > 1e-4F * total;
    }

    std::vector<Patch> patches_;
    std::vector<int> patch_of_;
};

}  // namespace

IrradianceVolume trace_irradiance_volume(const Shot& shot, const Image& ambient, int rays, const Monitor& monitor) {
    const Stage& stage = *shot.stage;
    const SurfelSet set = scatter_surfels(stage, shot.settings.transport.ground, glm::max(rays / rays_per_surfel, 1));
    const BucketGrid& grid = set.grid;

    // So few rays could not tell finer detail in the light from noise.
    const auto reduce = [](const Image& panorama, int height) {
        if (panorama.empty()) return Image({2, 1});
        return panorama.height > height ? resize_panorama(panorama, {2 * height, height}) : panorama;
    };
    const Image panorama = reduce(shot.environment->radiance, 64);
    const Image soft_ambient = reduce(ambient, 8);
    Sky sky(panorama);
    sky.orient(shot.settings.lighting);
    const Geometry geometry(stage, Geometry::Build::quick);
    const World world{stage, *shot.environment, shot.settings, geometry, sky};
    const SurfelReader reader{world, soft_ambient, grid};

    constexpr std::size_t chunk = 512;
    std::vector<Reading> readings(set.surfels.size());
    std::atomic<std::size_t> done = 0;
    parallel_for((readings.size() + chunk - 1) / chunk, [&](std::size_t part) {
        const std::size_t end = std::min((part + 1) * chunk, readings.size());
        for (std::size_t i = part * chunk; i < end; ++i) readings[i] = reader.read(set.surfels[i], std::uint32_t(i));
        monitor.progress("Tracing bounce light", float(done += end - part * chunk) / float(readings.size()));
    });

    for (const std::size_t leak : find_leaks(set, find_sealed(set, readings), geometry)) readings[leak].exposed = false;

    const Radiosity radiosity(set, readings);
    std::vector<IrradianceSum> sums(std::size_t{6} * grid.cell_count());
    for (std::size_t i = 0; i < readings.size(); ++i) {
        const Reading& reading = readings[i];
        if (!reading.exposed) continue;
        vec3 bounce = reading.unlinked;
        for (const int link : reading.links) bounce += radiosity.radiance(link) / float(links_per_surfel);
        splat_sum(grid, set.surfels[i], {vec4(bounce, 1), {reading.blocked, reading.ambient}, reading.nearness}, sums);
    }
    smooth_sums(grid, sums);
    return {{grid.origin, grid.origin + grid.cell_size * vec3(grid.cells)}, grid.cells, resolve_sums(grid, sums)};
}

}  // namespace burnish
