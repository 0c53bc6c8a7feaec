#include "trace/integrator/path.hpp"

#include <array>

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
// The first mirror's reflection is the plainest in the picture, so it is always followed, down to that of glass.
constexpr float finest_first_branch = 0.04F;
// The denoiser's guides follow a reflection or refraction that is this strong, off a surface this smooth.
constexpr float faintest_guide = 2 * finest_branch;
constexpr float roughest_guide = 0.02F;
// The blended surfaces that a camera's ray weighs exactly, before it leaves the rest to chance.
constexpr std::size_t most_blended = 8;

float finest_branch_at(const PathVertex& vertex) {
    return vertex.path.depth == 0 && vertex.bsdf.alpha() < roughest_guide ? finest_first_branch : finest_branch;
}

class PathWalk {
public:
    PathWalk(const World& world, float shadow_opacity, PathSample& sum)
        : world_(world), shadow_opacity_(shadow_opacity), sample_(sum), direct_(world, sum), haze_(world) {}

    // Each blended surface gets a path of its own, so that alpha has no noise.
    void run(const Ray& ray, const Sampler& sampler) {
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
            shadow_opacity_ > 0
                ? shadow_opacity_ * trace_ground_shadow(world_, ray, sampler.branch(streams::ground_shadow))
                : -1;
        if (shadow >= 0) {
            sample_.signals[PathSample::shadow].light += share * (1 - shadow);
            sample_.signals[PathSample::shadow].albedo += share;
        }
        if (world_.settings.background.is_matte) return;
        const vec4 backdrop = share * trace_backdrop(world_, backdrop_direction(world_, ray), sampler);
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
        if (haze_ && path.query && path.query->kind == RayKind::refracted && path.medium == nullptr)
            cross_haze(path, hit ? hit->distance : infinity);
        hit ? scatter(path, *hit) : direct_.add_sky(path);
    }

    // Gathers the light at a hit, and follows the rays that leave it.
    void scatter(PathState& path, const Hit& hit) {
        ++sample_.vertices;
        const Surface surface(world_.stage, hit, -path.ray.direction, path.focused);
        const Material& material = surface.material;
        path.length += hit.distance;
        if (path.medium != nullptr) path.throughput.scale(volume_transmittance(*path.medium, hit.distance));
        const vec3 emission = surface.back && !material.double_sided ? vec3(0) : surface.emission();
        if (surface.unlit()) {
            if (path.depth > 0) return direct_.add(path, path.throughput.soft, path.throughput.glossy, emission);
            sample_.surfaces += vec4(path.throughput.soft * emission, 0);
            if (keeps_its_color(emission, path.throughput.soft.g)) sample_.unlit += 1;
            return;
        }

        if (path.channel == all_channels && disperses(material)) pick_channel(path);
        // Blurred light cannot tell a walk under the surface from diffuse reflection.
        const bool walks = path.focused && material.subsurface > 0 && material.subsurface_distance > 0;
        PathVertex vertex{path, surface, int(hit.instance), Bsdf(surface, path.alpha_floor, path.channel, walks),
                          surface.occlusion()};
        if (path.depth == 0) {
            sample_.surfaces += vec4(path.throughput.soft * emission * vertex.bsdf.uncoated(), 0);
        } else if (emission != vec3(0)) {
            direct_.add_emission(vertex, hit, emission);
        }
        if (path.focused && !path.writes_no_guides) note_guides(vertex);
        if (path.depth >= world_.settings.transport.max_bounces) return;

        // A lone channel carries three times the light, but is no more worth forking.
        const float importance = max_component(path.throughput.soft) / (path.channel == all_channels ? 1 : 3);
        if (path.focused && vertex.bsdf.is_smooth()) vertex.bsdf.split(importance / finest_branch_at(vertex));
        leave(vertex, path.sampler);
        if (walks) walk(vertex, hit);
    }

    void leave(const PathVertex& vertex, Sampler& sampler) {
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
        leave({path, surface, entry.instance, Bsdf::subsurface_exit(surface), entry.occlusion}, path.sampler);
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
        path.throughput = path.throughput.after(next, vertex.occlusion);
        path.throughput.scale(vec3(1 / next.pdf));
        path.focused = path.focused && max_component(next.narrow) > max_component(next.broad);
        const bool guides =
            max_component(path.throughput.glossy) > faintest_guide && vertex.bsdf.alpha() < roughest_guide;
        path.writes_no_guides = path.writes_no_guides || (path.focused && !guides);
        path.sampler = path.sampler.branch(1 + int(next.through) + 2 * int(path.focused));

        if (!survives(path, finest_branch_at(vertex))) return;

        // After a wide scatter, lobes are widened a little so that shadow rays find their caustics. A picture is not
        // blurred more than the surface that it came by blurs it already.
        const float spread = glm::min(0.1F / std::sqrt(next.pdf), path.focused ? vertex.bsdf.alpha() : 1);
        path.alpha_floor = glm::max(path.alpha_floor, glm::min(spread, widest_alpha_floor));
        const Surface& surface = vertex.surface;
        if (next.through && has_volume(surface.material)) path.medium = surface.back ? nullptr : &surface.material;
        path.query = vertex.next_query(next, world_.settings.transport);
        path.ray = {surface.ray_origin(next.direction, next.through), next.direction};
        path.pdf = next.pdf;
        path.sky_samples = vertex.enters_solid(next) ? 0 : vertex.sky_samples();
        path.reflected = !next.refracts();
        ++path.depth;
        follow(path);
    }

    const World& world_;
    float shadow_opacity_;
    PathSample& sample_;
    DirectLight direct_;
    HazeLight haze_;
};

}  // namespace

void trace_path(const World& world, const Ray& ray, const Sampler& sampler, float shadow_opacity, PathSample& sum) {
    PathWalk(world, shadow_opacity, sum).run(ray, sampler);
}

}  // namespace burnish
