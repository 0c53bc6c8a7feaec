#include "trace/integrator/path.hpp"

#include <array>
#include <utility>

#include "image/color.hpp"
#include "trace/bsdf/subsurface.hpp"
#include "trace/bsdf/volume.hpp"
#include "trace/integrator/background.hpp"
#include "trace/lights/direct_light.hpp"
#include "trace/lights/haze_light.hpp"

namespace burnish {
namespace {

// While a path carries a picture, it forks until each branch has about this small a share of the light. Left to
// chance, the faint but bright reflections on glass and varnish would be specks. Russian roulette ends dimmer paths.
constexpr float finest_branch = 0.125F;
// Forks in glass are most of its cost, and Open Image Denoise removes the specks that fewer leave.
constexpr float finest_oidn_branch = 0.33F;
// The first mirror's reflection is the plainest in the picture, so it is always followed, down to that of glass.
constexpr float finest_first_branch = 0.04F;
// The denoiser's guides follow a reflection or refraction that is this strong, off a surface this smooth.
constexpr float faintest_guide = 2 * finest_branch;
constexpr float roughest_guide = 0.02F;
// A path may end in the light cache once it has been scattered this widely, as an alpha: a diffuse bounce gives 0.18.
constexpr float least_cached_blur = 0.1F;
// The blended surfaces that a camera's ray weighs exactly, before it leaves the rest to chance.
constexpr std::size_t most_blended = 8;
// Of the rays that meet a pane. The rest find what it reflects, and would be specks if they were fewer.
constexpr float most_passed = 0.9F;

float finest_branch_at(const World& world, const PathVertex& vertex) {
    if (vertex.path.depth == 0 && vertex.bsdf.alpha() < roughest_guide) return finest_first_branch;
    return world.has_oidn && vertex.path.focused && vertex.bsdf.transmits() ? finest_oidn_branch : finest_branch;
}

// Whether the light that leaves it is much the same in all directions, for a path that is blurred already.
bool suits_light_cache(const Surface& surface) {
    const Material& material = surface.material;
    return material.transmission == 0 && material.diffuse_transmission == 0 && surface.metallic() < 0.5F;
}

// The cache holds light over this, so it need only be near the truth.
vec3 rough_albedo(const Surface& surface) {
    return glm::mix(surface.base_color(), vec3(1), f0_of(CLEARCOAT_IOR));
}

class PathWalk {
public:
    PathWalk(const World& world, const Behind& behind, PathSample& sum, std::vector<LightRecord>* records = nullptr)
        : world_(world), behind_(behind), sample_(sum), records_(records), direct_(world, sum), haze_(world) {}

    // Each blended surface gets a path of its own, so that alpha has no noise.
    void run(const Ray& ray, const Sampler& sampler) {
        if (!haze_ && !world_.geometry.may_meet(ray))
            return add_background(ray, sampler.branch(streams::background), 1);
        std::array<std::pair<std::uint32_t, std::uint32_t>, most_blended> passed;
        float open = 1;
        for (std::uint32_t layer = 0; open > 0; ++layer) {
            PathState path{ray, sampler.branch(layer)};
            const Query query{.kind = RayKind::camera,
                              .sampler = &path.sampler,
                              .meets_all_blended = layer < most_blended,
                              .passed = {passed.data(), layer}};
            const std::optional<Hit> hit = world_.geometry.intersect(ray, query);
            if (!hit) {
                path.throughput.scale(vec3(open));
                const float hidden = haze_ ? open * cross_haze(path, infinity) : 0;
                sample_.surfaces.a += hidden;
                add_background(ray, sampler.branch(streams::background), open - hidden);
                break;
            }
            const bool blends =
                layer < most_blended &&
                world_.stage.materials[world_.stage.instances[hit->instance].material].alpha_mode == AlphaMode::blend;
            const float share = open * (blends ? Texturing(world_.stage, *hit).opacity() : 1);
            if (blends) passed[layer] = {hit->instance, hit->primitive};
            open -= share;
            sample_.surfaces.a += share;
            path.throughput.scale(vec3(share));
            if (haze_) cross_haze(path, hit->distance);
            scatter(path, *hit);
        }
    }

private:
    void add_background(const Ray& ray, const Sampler& sampler, float share) {
        const float shadow =
            behind_.shadow_opacity > 0
                ? behind_.shadow_opacity * trace_ground_shadow(world_, ray, sampler.branch(streams::ground_shadow))
                : -1;
        if (shadow >= 0) {
            sample_.signals[PathSample::shadow].light += share * (1 - shadow);
            sample_.signals[PathSample::shadow].albedo += share;
        }
        if (world_.settings.background.is_matte) return;
        const vec4 backdrop =
            share * (behind_.backdrop != nullptr
                         ? *behind_.backdrop
                         : trace_backdrop(world_, backdrop_direction(world_, ray), sampler, behind_.is_magnified));
        if (!is_backdrop_noisy(world_)) {
            sample_.backdrop += backdrop;
            return;
        }
        Signal& signal = sample_.signals[PathSample::narrow];
        signal.light += vec3(backdrop) * (1 - glm::max(shadow, 0.0F));
        signal.albedo += share;
        sample_.backdrop.a += backdrop.a;
    }

    // Adds the haze's light and dims the path. Gives the haze's opacity.
    float cross_haze(PathState& path, float distance) {
        HazeLight::Stretch stretch = haze_.gather(path, distance, sample_.signals[PathSample::haze]);
        path.throughput.scale(vec3(1 - stretch.opacity));
        if (survives(stretch.onward, finest_branch)) follow(stretch.onward);
        return stretch.opacity;
    }

    // Russian roulette, for a path that is fainter than the threshold.
    static bool survives(PathState& path, float threshold) {
        const float survival = max_component(path.throughput.soft) / threshold;
        if (survival >= 1) return true;
        if (path.sampler.branch(streams::roulette).next() >= survival) return false;
        path.throughput.scale(vec3(1 / survival));
        return true;
    }

    void follow(PathState& path) {
        const std::optional<Hit> hit =
            path.query ? world_.geometry.intersect(path.ray, path.query->deciding_by(path.sampler)) : std::nullopt;
        if (haze_ && path.query && path.query->kind == RayKind::refracted && path.media.current() == nullptr)
            cross_haze(path, hit ? hit->distance : infinity);
        hit ? scatter(path, *hit) : direct_.add_sky(path);
    }

    // Gathers the light at a hit, and follows the rays that leave it.
    void scatter(PathState& path, const Hit& hit) {
        ++sample_.vertices;
        const Surface surface(world_.stage, hit, -path.ray.direction, path.focused || world_.is_unbiased());
        const Material& material = surface.material;
        path.length += hit.distance;
        if (const Material* medium = path.media.current())
            path.throughput.scale(volume_transmittance(*medium, hit.distance));
        const vec3 emission = surface.back && !material.double_sided ? vec3(0) : surface.emission();
        if (surface.unlit()) {
            if (path.depth > 0) return direct_.add(path, path.throughput.soft, path.throughput.glossy, emission);
            sample_.surfaces += vec4(path.throughput.soft * emission, 0);
            if (keeps_its_color(emission, path.throughput.soft.g)) sample_.unlit += 1;
            return;
        }

        const bool blurred = !path.focused && path.alpha_floor >= least_cached_blur;
        if (!blurred || emission != vec3(0) || (records_ == nullptr && world_.light_cache == nullptr) ||
            !suits_light_cache(surface))
            return shade(path, hit, surface, emission);
        if (records_ != nullptr) return record(path, hit, surface);
        const std::optional<vec3> light = world_.light_cache->find(surface.position, surface.smooth, hit.distance);
        if (!light) return shade(path, hit, surface, emission);
        direct_.add(path, path.throughput.soft, path.throughput.glossy, *light * rough_albedo(surface));
    }

    void record(PathState& path, const Hit& hit, const Surface& surface) {
        const vec3 weight = path.throughput.soft * rough_albedo(surface);
        const PathSample before = std::exchange(sample_, {});
        shade(path, hit, surface, vec3(0));
        if (sample_.is_finite()) records_->push_back({surface.position, surface.smooth, vec3(sample_.total()), weight});
        sample_.add(before, 1);
    }

    // A ray that shadow rays have shared their light with goes through a pane as they do. Says whether it is turned
    // back.
    bool stops_at_pane(PathState& path, const Surface& surface) {
        const vec3 passed = surface.transmission() * shadow_tint(surface, glm::dot(surface.face, surface.view));
        const float chance = glm::min(max_component(passed), most_passed);
        if (path.sampler.branch(streams::pane).next() >= chance) {
            path.throughput.scale(vec3(1 / (1 - chance)));
            return true;
        }
        path.throughput.scale(passed / chance);
        path.sampler = path.sampler.branch(streams::pane);
        path.ray = {surface.ray_origin(path.ray.direction, true), path.ray.direction};
        follow(path);
        return false;
    }

    void shade(PathState& path, const Hit& hit, const Surface& surface, vec3 emission) {
        const Material& material = surface.material;
        const bool meets_pane = path.reflected && is_pane(material);
        if (meets_pane && !stops_at_pane(path, surface)) return;
        if (path.channel == all_channels && disperses(material)) pick_channel(path);
        // Blurred light cannot tell a walk under the surface from diffuse reflection.
        const bool walks =
            (path.focused || world_.is_unbiased()) && material.subsurface > 0 && material.subsurface_distance > 0;
        // Shadow rays carry sharp light through glass already, and roughened, it would trap the rest.
        const float alpha_floor = material.transmission > 0 ? MIN_ALPHA : path.alpha_floor;
        const Material* outside = has_volume(material) ? path.media.outside(surface) : nullptr;
        PathVertex vertex{path, surface, int(hit.instance), Bsdf(surface, alpha_floor, path.channel, walks, outside),
                          surface.occlusion()};
        if (meets_pane) vertex.bsdf.drop_glass();
        if (path.depth == 0) {
            sample_.surfaces += vec4(path.throughput.soft * emission * vertex.bsdf.uncoated(), 0);
        } else if (emission != vec3(0)) {
            direct_.add_emission(vertex, hit, emission);
        }
        if (path.focused && !path.writes_no_guides) note_guides(vertex);
        if (path.depth >= world_.settings.transport.max_bounces) return;

        // A lone channel carries three times the light, but is no more worth forking.
        const float importance = max_component(path.throughput.soft) / (path.channel == all_channels ? 1 : 3);
        if (path.focused && vertex.bsdf.is_smooth()) vertex.bsdf.split(importance / finest_branch_at(world_, vertex));
        leave(vertex, path.sampler);
        if (walks) walk(vertex, hit);
    }

    void leave(PathVertex& vertex, Sampler& sampler) {
        direct_.prepare(vertex, sampler);
        std::array<Scattering, Bsdf::most_branches> next;
        const vec2 u = sampler.next_pair();
        const auto count = std::size_t(vertex.bsdf.sample(u, sampler.next(), next));
        direct_.gather(vertex, {next.data(), count}, sampler);
        for (std::size_t i = 0; i < count; ++i) advance(vertex, next[i]);
    }

    // A branch of its own takes the light that goes under the surface. Where it comes out counts as the same bounce.
    void walk(const PathVertex& entry, const Hit& hit) {
        PathState path = entry.path;
        path.sampler = path.sampler.branch(streams::subsurface);
        path.throughput = Throughput::diffused(path.throughput.soft * entry.bsdf.walked_share());
        if (!survives(path, finest_branch)) return;
        const std::optional<SubsurfaceExit> exit = walk_subsurface(world_.stage, world_.geometry, entry.surface, hit,
                                                                   path.sampler.branch(streams::subsurface));
        if (!exit) return;

        path.throughput.scale(exit->weight);
        path.focused = false;
        const Surface surface(world_.stage, exit->hit, exit->outward);
        PathVertex vertex{path, surface, entry.instance, Bsdf::subsurface_exit(surface), entry.occlusion};
        leave(vertex, path.sampler);
    }

    static void pick_channel(PathState& path) {
        path.channel = int(3.0 * path.sampler.branch(streams::wavelength).next());
        vec3 only(0);
        only[path.channel] = 3;
        path.throughput.scale(only);
    }

    // The broad part's guides are those of whatever the camera sees, in mirrors and through glass too.
    void note_guides(const PathVertex& vertex) {
        const PathState& path = vertex.path;
        const auto note = [&](Signal& signal, vec3 albedo) {
            signal.albedo += albedo;
            signal.normal += max_component(albedo) * vertex.bsdf.normal();
            signal.depth += max_component(albedo) * path.length;
        };
        note(sample_.signals[PathSample::broad], path.throughput.glossy * vertex.bsdf.broad_albedo());
        if (path.depth == 0)
            note(sample_.signals[PathSample::narrow], path.throughput.glossy * vertex.bsdf.narrow_albedo());
    }

    void advance(const PathVertex& vertex, const Scattering& next) {
        PathState path = vertex.path;
        path.throughput = path.throughput.after(next, vertex.occlusion, world_.is_unbiased());
        path.throughput.scale(vec3(1 / next.pdf));
        path.focused = path.focused && max_component(next.narrow) > max_component(next.broad);
        const bool guides =
            max_component(path.throughput.glossy) > faintest_guide && vertex.bsdf.alpha() < roughest_guide;
        path.writes_no_guides = path.writes_no_guides || (path.focused && !guides);
        path.sampler = path.sampler.branch(1 + int(next.through) + 2 * int(path.focused));

        if (!survives(path, finest_branch_at(world_, vertex))) return;

        // After a wide scatter, lobes are widened a little so that shadow rays find their caustics. A picture is not
        // blurred more than the surface that it came by blurs it already.
        const float spread = glm::min(0.1F / std::sqrt(next.pdf), path.focused ? vertex.bsdf.alpha() : 1);
        if (!world_.is_unbiased()) path.alpha_floor = glm::max(path.alpha_floor, glm::min(spread, widest_alpha_floor));
        const Surface& surface = vertex.surface;
        if (next.through && has_volume(surface.material)) path.media = path.media.across(surface);
        path.query = vertex.next_query(next, world_.settings.transport);
        path.ray = {surface.ray_origin(next.direction, next.through), next.direction};
        path.pdf = next.pdf;
        path.left = vertex.lit_point();
        path.sky_rays = vertex.enters_solid(next) ? SkyRays{} : vertex.sky_rays;
        path.reflected = !next.refracts();
        ++path.depth;
        follow(path);
    }

    const World& world_;
    Behind behind_;
    PathSample& sample_;
    std::vector<LightRecord>* records_;
    DirectLight direct_;
    HazeLight haze_;
};

}  // namespace

void trace_path(const World& world, const Ray& ray, const Sampler& sampler, const Behind& behind, PathSample& sum) {
    PathWalk(world, behind, sum).run(ray, sampler);
}

void record_path(const World& world, const Ray& ray, const Sampler& sampler, std::vector<LightRecord>& records) {
    PathSample unused;
    PathWalk(world, {}, unused, &records).run(ray, sampler);
}

}  // namespace burnish
