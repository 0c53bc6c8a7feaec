#include "trace/lights/direct_light.hpp"

#include "image/color.hpp"
#include "trace/integrator/background.hpp"
#include "trace/lights/lamps.hpp"

namespace burnish {
namespace {

// A shadow ray to the sky is cast only sometimes where it could bring less than this share of the sky's mean.
constexpr float faint_light = 0.01F;
constexpr float faint_light_indoors = 0.0002F;
// Past the first vertex, a sample this many times its source's whole irradiance would be a firefly.
constexpr float firefly_over_irradiance = 3;

}  // namespace

DirectLight::DirectLight(const World& world, PathSample& sample) : world_(world), sample_(sample) {
    if (world.settings.transport.global_illumination) emitter_chance_ = world.emitters.chance_beside(world.sky.mean());
}

void DirectLight::prepare(PathVertex& vertex, Sampler& sampler) {
    const int count = vertex.sky_samples();
    if (count == 0 || world_.sky.mean() == 0) return;
    // The guide knows of one side of a surface, and of light from all around it.
    const bool guided = world_.sky_guide != nullptr && !vertex.bsdf.transmits();
    vertex.sky_rays =
        guided ? world_.sky_guide->plan(vertex.surface.position, vertex.surface.smooth, count) : SkyRays{float(count)};
    const vec2 u = sampler.next_pair();
    for (int i = 0; float(i) < vertex.sky_rays.by_radiance; ++i) world_.sky.prefetch(sky_u_[i] = sibling_point(u, i));
}

void DirectLight::gather(const PathVertex& vertex, std::span<const Scattering> next, Sampler& sampler) {
    const SkyRays& rays = vertex.sky_rays;
    if (rays.by_radiance >= 1 || (rays.by_radiance > 0 && sampler.next() < rays.by_radiance)) {
        for (int i = 0; float(i) < rays.by_radiance; ++i) {
            if (const LightSample light = world_.sky.sample(sky_u_[i]); light.pdf > 0) gather_sky(vertex, light, i);
        }
    }
    const vec2 u = rays.by_openings > 0 ? sampler.next_pair() : vec2(0);
    for (int i = 0; i < rays.by_openings; ++i) {
        const vec2 own((float(i) + u.x) / float(rays.by_openings), sibling_point(u, i).y);
        gather_sky(vertex, world_.sky.look(rays.openings->sample(own)), most_sky_samples + i);
    }
    if (emitter_chance_ > 0) gather_emitters(vertex, sampler);
    if (world_.stage.lights.empty()) return;
    world_.lamps.visit(vertex.lit_point(), vertex.path.depth == 0 ? 8 : 2, sampler,
                       [&](const Light& lamp, float scale) { gather_lamp(vertex, next, lamp, scale, sampler); });
}

void DirectLight::add(const PathState& path, vec3 weight, vec3 glossy, vec3 light) {
    glossy = path.writes_no_guides ? weight : glm::min(glossy, weight);
    sample_.signals[PathSample::narrow].light += glossy * light;
    sample_.signals[path.part].light += (weight - glossy) * light;
}

void DirectLight::add_clamped(const PathState& path, vec3 weight, vec3 glossy, vec3 light, float irradiance,
                              int vertex) {
    const float excess =
        vertex > 0 && !world_.is_unbiased() ? luminance(weight * light) / (firefly_over_irradiance * irradiance) : 0;
    add(path, weight, glossy, excess > 1 ? light / excess : light);
}

// Only a source's own sample passes through glass, so there it needs no MIS weight.
void DirectLight::add_sharp(const PathVertex& vertex, const Scattering& scattering, const Visibility& visibility,
                            float mis, vec3 light, float irradiance) {
    const PathState& path = vertex.path;
    light *= visibility.transmittance;
    if (visibility.through_glass && world_.is_unbiased()) return;
    if (visibility.through_glass)
        return add_clamped(path, path.throughput.soft * scattering.broad, vec3(0), light, irradiance, path.depth);
    const Throughput after = path.throughput.after(scattering, 1, world_.is_unbiased());
    add_clamped(path, after.sharp, after.glossy, light * mis, irradiance, path.depth);
}

// Where the camera is shown something in place of the panorama, glass shows that too.
bool DirectLight::sees_backdrop(const std::optional<Query>& query) const {
    const Background kind = world_.settings.background.kind;
    return query && query->kind == RayKind::refracted && (kind == Background::color || kind == Background::blurred);
}

void DirectLight::add_sky(const PathState& path) {
    const Throughput& carried = path.throughput;
    if (sees_backdrop(path.query))
        return add(path, carried.soft, carried.glossy, trace_backdrop(world_, path.ray.direction, path.sampler));
    const LightSample light = world_.sky.look(path.ray.direction);
    const vec3 sharp = world_.sky.sharp_part(light.radiance);
    const float mis = mis_weight(path.pdf, path.sky_rays.pdf(path.ray.direction, light.pdf));
    add(path, carried.soft, carried.glossy, (light.radiance - sharp) * mis);
    if (sharp != vec3(0))
        add_clamped(path, carried.sharp, carried.glossy, sharp * mis, 4 * pi * world_.sky.mean(), path.depth - 1);
}

void DirectLight::gather_sky(const PathVertex& vertex, LightSample light, std::uint32_t index) {
    const Sampler& sampler = vertex.path.sampler;
    light.pdf = vertex.sky_rays.pdf(light.direction, light.pdf);
    if (light.pdf == 0) return;
    const Scattering scattering = vertex.bsdf.evaluate(light.direction);
    const std::optional<Query> query = vertex.next_query(scattering, world_.settings.transport);
    const float mis = mis_weight(light.pdf, scattering.pdf);
    const float most = max_component(vertex.path.throughput.soft * scattering.total() * light.radiance) / light.pdf;
    if (most == 0 || vertex.enters_solid(scattering) || sees_backdrop(query)) return;
    // Through an opening, the little light that comes may be all that there is.
    const float faint = (vertex.sky_rays.by_openings > 0 ? faint_light_indoors : faint_light) * world_.sky.mean();
    const float chance = glm::min(most * (scattering.broad == vec3(0) ? mis : 1) / faint, 1.0F);
    if (chance < 1 && sampler.branch(streams::light(index)).next() >= chance) return;

    // The shadow ray must meet just what a scattered ray would.
    const Ray ray{vertex.surface.ray_origin(light.direction, scattering.through), light.direction};
    Visibility visibility;
    if (query && world_.settings.transport.global_illumination && !scattering.refracts()) {
        visibility = world_.geometry.visibility(ray, infinity);
        if (visibility.transmittance == vec3(0)) return;
    } else if (query && world_.geometry.intersect(ray, query->deciding_by(sampler))) {
        return;
    }
    const Throughput after = vertex.path.throughput.after(scattering, vertex.occlusion, world_.is_unbiased());
    const vec3 sharp = world_.sky.sharp_part(light.radiance);
    const float scale = 1 / (light.pdf * chance);
    if (!visibility.through_glass)
        add(vertex.path, after.soft, after.glossy, visibility.transmittance * (light.radiance - sharp) * (mis * scale));
    if (sharp != vec3(0)) add_sharp(vertex, scattering, visibility, mis, sharp * scale, 4 * pi * world_.sky.mean());
}

void DirectLight::add_emission(const PathVertex& vertex, const Hit& hit, vec3 emission) {
    const PathState& path = vertex.path;
    emission *= vertex.bsdf.uncoated();
    // Shadow rays have taken a share of what a reflected ray finds.
    if (path.reflected && path.left && emitter_chance_ > 0)
        emission *= mis_weight(path.pdf, emitter_chance_ * world_.emitters.pdf(*path.left, hit, vertex.surface));
    add(path, path.throughput.soft, path.throughput.glossy, emission);
}

void DirectLight::gather_emitters(const PathVertex& vertex, Sampler& sampler) {
    const vec2 pick = sampler.next_pair();
    const vec2 u = sampler.next_pair();
    if (pick.x >= emitter_chance_) return;
    const LightSample light = world_.emitters.sample(vertex.lit_point(), u, pick.y);
    if (light.pdf == 0) return;
    const Scattering scattering = vertex.bsdf.evaluate(light.direction);
    if (scattering.refracts() || scattering.total() == vec3(0)) return;

    // Aimed anew from where the ray starts, so that it stops short of the triangle.
    const vec3 origin = vertex.surface.ray_origin(light.direction, scattering.through);
    const vec3 way = vertex.surface.position + light.distance * light.direction - origin;
    const Visibility visibility = world_.geometry.visibility({origin, glm::normalize(way)}, 0.999F * glm::length(way));
    if (visibility.through_glass) return;
    const float pdf = emitter_chance_ * light.pdf;
    const Throughput after = vertex.path.throughput.after(scattering, vertex.occlusion, world_.is_unbiased());
    add(vertex.path, after.soft, after.glossy,
        visibility.transmittance * light.radiance * (mis_weight(pdf, scattering.pdf) / pdf));
}

void DirectLight::gather_lamp(const PathVertex& vertex, std::span<const Scattering> next, const Light& lamp,
                              float scale, Sampler& sampler) {
    const Surface& surface = vertex.surface;
    const auto add_lamp = [&](const LightSample& light, const Scattering& scattering, float mis, bool own_sample) {
        if (scattering.total() == vec3(0)) return;
        const vec3 origin = surface.ray_origin(light.direction, scattering.through);
        Visibility visibility;
        if (scattering.refracts() || vertex.is_inside()) {
            // The path itself goes on through this glass, so the shadow ray must meet just what it would.
            Query query = vertex.next_query(scattering, world_.settings.transport).value_or(Query{});
            if (!world_.casts_shadows(lamp)) query.only_instance = vertex.instance;
            const std::optional<Hit> hit =
                world_.geometry.intersect({origin, light.direction}, query.deciding_by(sampler));
            if (hit && hit->distance < light.distance) return;
        } else {
            visibility = world_.lamp_visibility(lamp, origin, light);
        }
        if (visibility.through_glass && !own_sample) return;
        add_sharp(vertex, scattering, visibility, mis,
                  light.radiance * scale / (own_sample ? light.pdf : scattering.pdf),
                  scale * luminance(light.radiance) / light.pdf);
    };

    const LightSample light = sample_lamp(lamp, surface.position, sampler.next_pair());
    if (light.pdf > 0) {
        const Scattering scattering = vertex.bsdf.evaluate(light.direction);
        add_lamp(light, scattering, has_extent(lamp) ? mis_weight(light.pdf, scattering.pdf) : 1, true);
    }
    if (!has_extent(lamp)) return;
    for (const Scattering& onward : next) {
        const LightSample met = look_at_lamp(lamp, surface.position, onward.direction);
        if (met.pdf > 0) add_lamp(met, onward, mis_weight(onward.pdf, met.pdf), false);
    }
}

}  // namespace burnish
