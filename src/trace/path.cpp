#include "trace/path.hpp"

#include "image/color.hpp"
#include "trace/background.hpp"
#include "trace/bsdf.hpp"
#include "trace/lamps.hpp"
#include "trace/layers/volume.hpp"

namespace burnish {
namespace {

// What a path carries back to the camera.
//
// No sampling finds the caustic that glass makes of a small source. So sharp light (lamps, and the panorama's suns)
// reaches broad lobes straight through glass, by shadow rays, and paths that would refract their way to the same
// light leave it out. The rest of the light is traced as it is.
struct Throughput {
    vec3 soft{1};
    vec3 sharp{1};
    vec3 glossy{1};  // the part that has met no broad lobe

    // The occlusion map stands for detail that the mesh lacks, and shades all but sharp light.
    Throughput after(const Scattering& scattering, float occlusion) const {
        const vec3 narrow = glossy * scattering.narrow;
        if (scattering.through) return {soft * scattering.total(), narrow, narrow};
        return {soft * scattering.total() * occlusion, soft * scattering.broad + sharp * scattering.narrow, narrow};
    }

    void scale(vec3 factor) {
        soft *= factor;
        sharp *= factor;
        glossy *= factor;
    }
};

// Where a path scatters.
struct PathVertex {
    const Surface& surface;
    int instance;
    Bsdf bsdf;
    float occlusion;
};

// Of a shadow ray to the glowing triangles: they are not worth one at every vertex if the sky far outshines them.
float emitter_chance(const World& world, const Emitters& emitters) {
    if (!world.settings.transport.ao || emitters.power() == 0) return 0;
    return glm::min(emitters.power() / (world.sky.mean() * square(world.stage.radius)), 1.0F);
}

class PathWalk {
public:
    PathWalk(const World& world, const Emitters& emitters, const Ray& ray, const Sampler& sampler)
        : world_(world),
          emitters_(emitters),
          emitter_chance_(emitter_chance(world, emitters)),
          settings_(world.settings),
          root_(sampler),
          sampler_(sampler),
          ray_(ray) {}

    vec4 run() {
        for (;; ++depth_) {
            sampler_ = root_.branch(depth_);
            const std::optional<Hit> hit = query_ ? world_.geometry.intersect(ray_, *query_) : std::nullopt;
            if (!hit && depth_ == 0) return trace_background(world_, ray_, sampler_);
            if (!hit) escape();
            if (!hit || !scatter(*hit)) return {radiance_, 1};
        }
    }

private:
    // Gathers the light at a hit and picks the next ray, unless the path ends there.
    bool scatter(const Hit& hit) {
        const Surface surface(world_.stage, hit, -ray_.direction);
        const Material& material = surface.material;
        if (medium_ != nullptr) throughput_.scale(volume_transmittance(*medium_, hit.distance));
        const vec3 emission = surface.back && !material.double_sided ? vec3(0) : surface.emission();
        if (surface.unlit()) {
            radiance_ += throughput_.soft * emission;
            return false;
        }
        if (channel_ == all_channels && disperses(material)) pick_channel();

        const PathVertex vertex{surface, int(hit.instance), Bsdf(surface, alpha_floor_, channel_),
                                glm::mix(1.0F, surface.value(Slot::occlusion), material.occlusion_strength)};
        radiance_ += throughput_.soft * emission * (vertex.bsdf.uncoated() * emission_weight(vertex, hit));
        if (depth_ >= settings_.transport.max_bounces) return false;

        const vec2 u = sampler_.next_pair();
        const Scattering next = vertex.bsdf.sample(u, sampler_.next());
        gather_sky(vertex);
        if (emitter_chance_ > 0) gather_emitters(vertex);
        visit_some_lamps(world_.stage.lights, depth_ == 0 ? 8 : 2, sampler_,
                         [&](const Light& lamp, float weight) { gather_lamp(vertex, next, lamp, weight); });
        return next.pdf > 0 && advance(vertex, next);
    }

    void pick_channel() {
        channel_ = int(3.0 * root_.branch(~0U).next());
        vec3 only(0);
        only[channel_] = 3;
        throughput_.scale(only);
    }

    bool advance(const PathVertex& vertex, const Scattering& next) {
        const Surface& surface = vertex.surface;
        throughput_ = throughput_.after(next, vertex.occlusion);
        throughput_.scale(vec3(1 / next.pdf));
        const float survival = glm::min(max_component(throughput_.soft) * (depth_ < 2 ? 8.0F : 2.0F), 1.0F);
        if (survival < 1 && sampler_.next() >= survival) return false;
        throughput_.scale(vec3(1 / survival));

        // After a wide scatter, lobes are widened a little so that shadow rays find their caustics.
        alpha_floor_ = glm::max(alpha_floor_, glm::min(0.1F / std::sqrt(next.pdf), 0.25F));
        if (next.through && has_volume(surface.material)) medium_ = surface.back ? nullptr : &surface.material;
        query_ = next_query(vertex, next);
        ray_ = {surface.ray_origin(next.direction, next.through), next.direction};
        pdf_ = next.pdf;
        reflected_ = !next.through;
        return true;
    }

    // What a ray from the vertex can meet, if anything.
    std::optional<Query> next_query(const PathVertex& vertex, const Scattering& next) const {
        const bool from_camera = query_ && query_->kind != RayKind::scattered;
        Query query{next.through && from_camera ? RayKind::refracted : RayKind::scattered, &sampler_};
        if (settings_.transport.ao) return query;
        const bool inside = vertex.surface.back && has_volume(vertex.surface.material);
        if (!next.through && !inside) return std::nullopt;
        if (!settings_.transport.shadows) query.only_instance = vertex.instance;
        return query;
    }

    // Where the camera is shown something in place of the panorama, glass shows that too.
    bool sees_backdrop(const std::optional<Query>& query) const {
        return query && query->kind == RayKind::refracted &&
               (settings_.background.kind == Background::color || settings_.background.kind == Background::blurred);
    }

    void escape() {
        if (sees_backdrop(query_)) {
            radiance_ += throughput_.soft * vec3(trace_backdrop(world_, ray_.direction, sampler_));
            return;
        }
        const LightSample light = world_.sky.look(ray_.direction);
        const vec3 sharp = world_.sky.sharp_part(light.radiance);
        const float weight = mis_weight(pdf_, light.pdf);
        radiance_ += throughput_.soft * (light.radiance - sharp) * weight;
        add_sharp(throughput_.sharp * sharp * weight, 4 * pi * world_.sky.mean(), depth_ - 1);
    }

    void gather_sky(const PathVertex& vertex) {
        const LightSample light = world_.sky.sample(sampler_.next_pair());
        if (light.pdf == 0) return;
        const Scattering scattering = vertex.bsdf.evaluate(light.direction);
        const std::optional<Query> query = next_query(vertex, scattering);
        if (scattering.total() == vec3(0) || sees_backdrop(query)) return;

        // The shadow ray must meet just what a scattered ray would.
        const Ray ray{vertex.surface.ray_origin(light.direction, scattering.through), light.direction};
        Visibility visibility;
        if (query && settings_.transport.ao && !scattering.through) {
            visibility = world_.geometry.visibility(ray, infinity);
        } else if (query && world_.geometry.intersect(ray, *query)) {
            return;
        }

        const vec3 sharp = world_.sky.sharp_part(light.radiance);
        const float weight = mis_weight(light.pdf, scattering.pdf);
        if (!visibility.through_glass) {
            radiance_ += throughput_.after(scattering, vertex.occlusion).soft * visibility.transmittance *
                         (light.radiance - sharp) * (weight / light.pdf);
        }
        add_sharp(sharp_weight(scattering, visibility, weight, true) * sharp / light.pdf, 4 * pi * world_.sky.mean(),
                  depth_);
    }

    // Shadow rays have taken a share of what a reflected ray finds.
    float emission_weight(const PathVertex& vertex, const Hit& hit) const {
        if (!reflected_ || emitter_chance_ == 0) return 1;
        const float cosine = glm::dot(vertex.surface.face, vertex.surface.view);
        return mis_weight(pdf_, emitter_chance_ * emitters_.pdf(hit, cosine));
    }

    void gather_emitters(const PathVertex& vertex) {
        const vec2 pick = sampler_.next_pair();
        const vec2 u = sampler_.next_pair();
        if (pick.x >= emitter_chance_) return;
        const LightSample light = emitters_.sample(vertex.surface.position, u, pick.y);
        if (light.pdf == 0) return;
        const Scattering scattering = vertex.bsdf.evaluate(light.direction);
        if (scattering.through || scattering.total() == vec3(0)) return;

        // Aimed anew from where the ray starts, so that it stops short of the triangle.
        const vec3 origin = vertex.surface.ray_origin(light.direction);
        const vec3 path = vertex.surface.position + light.distance * light.direction - origin;
        const Visibility visibility =
            world_.geometry.visibility({origin, glm::normalize(path)}, 0.999F * glm::length(path));
        if (visibility.through_glass) return;
        const float pdf = emitter_chance_ * light.pdf;
        radiance_ += throughput_.after(scattering, vertex.occlusion).soft * visibility.transmittance * light.radiance *
                     (mis_weight(pdf, scattering.pdf) / pdf);
    }

    // A light with extent is found both by its own sample and by the direction in which the path goes on.
    void gather_lamp(const PathVertex& vertex, const Scattering& next, const Light& lamp, float scale) {
        const Surface& surface = vertex.surface;
        const auto add = [&](const LightSample& light, const Scattering& scattering, float weight, bool own_sample) {
            if (scattering.total() == vec3(0)) return;
            const vec3 origin = surface.ray_origin(light.direction, scattering.through);
            Visibility visibility;
            if (scattering.through || (surface.back && has_volume(surface.material))) {
                // The path itself goes on through this glass, so the shadow ray must meet just what it would.
                Query query = next_query(vertex, scattering).value_or(Query{});
                if (!world_.casts_shadows(lamp)) query.only_instance = vertex.instance;
                const std::optional<Hit> hit = world_.geometry.intersect({origin, light.direction}, query);
                if (hit && hit->distance < light.distance) return;
            } else {
                visibility = world_.lamp_visibility(lamp, origin, light);
            }
            const vec3 arriving = light.radiance * scale / (own_sample ? light.pdf : scattering.pdf);
            add_sharp(sharp_weight(scattering, visibility, weight, own_sample) * arriving,
                      scale * luminance(light.radiance) / light.pdf, depth_);
        };

        const LightSample light = sample_lamp(lamp, surface.position, sampler_.next_pair());
        if (light.pdf > 0) {
            const Scattering scattering = vertex.bsdf.evaluate(light.direction);
            add(light, scattering, has_extent(lamp) ? mis_weight(light.pdf, scattering.pdf) : 1, true);
        }
        if (next.pdf > 0 && has_extent(lamp)) {
            const LightSample met = look_at_lamp(lamp, surface.position, next.direction);
            if (met.pdf > 0) add(met, next, mis_weight(next.pdf, met.pdf), false);
        }
    }

    // Only a source's own sample passes through glass, so there it needs no weight.
    vec3 sharp_weight(const Scattering& scattering, const Visibility& visibility, float weight, bool own_sample) const {
        if (!visibility.through_glass)
            return throughput_.after(scattering, 1).sharp * visibility.transmittance * weight;
        return own_sample ? throughput_.soft * scattering.broad * visibility.transmittance : vec3(0);
    }

    // Past the first vertex, a sample far brighter than its source's whole irradiance would be a firefly.
    void add_sharp(vec3 light, float irradiance, int vertex) {
        const float excess = vertex > 0 ? luminance(light) / (3 * irradiance) : 0;
        radiance_ += excess > 1 ? light / excess : light;
    }

    const World& world_;
    const Emitters& emitters_;
    float emitter_chance_;
    const Settings& settings_;
    Sampler root_;
    Sampler sampler_;  // this vertex's own dimensions

    Ray ray_;
    std::optional<Query> query_ = Query{RayKind::camera, &sampler_};
    float pdf_ = 0;  // with which the ray was drawn
    bool reflected_ = false;
    int depth_ = 0;
    Throughput throughput_;
    float alpha_floor_ = MIN_ALPHA;
    int channel_ = all_channels;
    const Material* medium_ = nullptr;
    vec3 radiance_{0};
};

}  // namespace

vec4 trace_path(const World& world, const Emitters& emitters, const Ray& ray, const Sampler& sampler) {
    return PathWalk(world, emitters, ray, sampler).run();
}

}  // namespace burnish
