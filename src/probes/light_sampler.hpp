#pragma once

#include <functional>

#include "scene/shot.hpp"
#include "trace/geometry/geometry.hpp"
#include "trace/lights/emitters.hpp"

namespace burnish {

#include "lib/contraction.glsl"

// The light on a stage, divided as the rasteriser shades it.
struct LightSources {
    Image ambient;              // a small panorama without its key lights, before rotation and intensity
    std::vector<Light> lights;  // the key lights and the stage's
    std::vector<Light> broad;   // those of them whose soft shadows are to be traced
    std::vector<Light> sharp;   // those whose shadow maps are sharp. Their maps follow the broad ones'

    bool operator==(const LightSources&) const = default;
};

// A layer of the gathered shadows holds four lights'.
constexpr int count_shadow_layers(int lights) {
    return (lights + 3) / 4;
}

// A point that light arrives at: of a surface, or else of the ground, which takes no light from surfaces.
struct Receiver {
    vec3 position;
    vec3 normal{0, 1, 0};
    const Surface* surface = nullptr;

    explicit Receiver(vec3 on_ground) : position(on_ground) {}
    explicit Receiver(const Surface& on) : position(on.position), normal(on.smooth), surface(&on) {}

    Ray ray(vec3 direction) const {
        return {surface != nullptr ? surface->ray_origin(direction) : position, direction};
    }
};

// What one cosine-weighted ray finds. The mean of each radiance over many is an irradiance over π.
struct AmbientSample {
    vec3 sky{0};     // in its direction, were nothing in the way
    vec3 passed{0};  // the share of that which arrives
    vec3 light{0};   // that surfaces emit, and reflect straight from the lights
    // The surface that it met, which also reflects this share of its own ambient light.
    vec3 albedo{0};
    vec3 position{0};
    vec3 normal{0};
};

// As a shader takes it: the ambient light on a surface is a * irradiance(n) + rgb. The arguments are mean radiances.
vec4 pack_ambient(vec3 sky, vec3 arriving_sky, vec3 bounce);

// Samples the light that arrives at points of a stage. Every surface is taken as diffuse, with all the light that it
// reflects, and light goes straight through glass.
class LightSampler {
public:
    LightSampler(const Shot& shot, const LightSources& light, const Geometry& geometry, const Emitters& emitters);

    const Stage& stage;
    const LightSources& sources;

    // What a camera's ray shows, or the first opaque surface behind that.
    std::optional<Hit> find_seen(const Ray& ray) const { return geometry_.intersect(ray, {RayKind::camera}); }
    std::optional<Hit> find_opaque(const Ray& ray) const { return geometry_.intersect(ray, {RayKind::opaque}); }

    // Draws a cosine-weighted ray, and gives the surface that it meets.
    std::optional<Hit> scatter(const Receiver& receiver, vec2 u, Ray& ray) const;

    // A ray that ends within `near` bounces on, as a crease is darker than the surfaces around it.
    AmbientSample sample_ambient(const Receiver& receiver, Sampler sampler, float near = 0) const;

    // For a layer of four broad lights: the cosine of one direction to each, and the same where an opaque surface is in
    // the way.
    std::pair<vec4, vec4> sample_shadows(const Receiver& receiver, int layer, Sampler sampler) const;
    int shadow_layers() const { return count_shadow_layers(int(sources.broad.size())); }

    // A bit for each sharp light whose middle an opaque surface hides.
    std::uint32_t find_hidden_lights(const Receiver& receiver) const;

    // How many times the usual samples some rays' surfaces need, and the share of the rays that meet one.
    static constexpr float most_effort = 32;
    struct Survey {
        float effort;
        float coverage;
    };
    Survey survey(const std::function<Ray(Sampler&)>& draw_ray) const;

private:
    bool is_hidden(const Receiver& receiver, const LightSample& light) const;
    vec3 sky_along(vec3 direction) const;
    vec3 sample_lights(const Receiver& receiver, Sampler& sampler) const;
    vec3 sample_emitters(const Receiver& receiver, Sampler& sampler) const;

    const Settings& settings_;
    const Geometry& geometry_;
    const Emitters& emitters_;
    Image sky_;
    mat3 to_panorama_;
    float emitter_chance_ = 0;
    bool has_see_through_;
};

}  // namespace burnish
