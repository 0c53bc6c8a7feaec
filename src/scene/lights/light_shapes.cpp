#include "scene/lights/light_shapes.hpp"

#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

// A point has no size and no finite radiance, so it is shown as a bulb that glows at any exposure of interest.
constexpr float bulb_size = 0.014F;  // of the stage's radius
constexpr float bulb_radiance = 30;

}  // namespace

void add_light_shape(Stage& stage, const Light& light, int index) {
    static const auto sphere = std::make_shared<const Mesh>(make_icosphere(3));
    static const auto plane = std::make_shared<const Mesh>(make_plane());
    if (!light.visible || light.type == LightType::directional) return;

    Instance shape{.mesh = sphere, .material = int(stage.materials.size()), .light = index};
    mat4 transform;
    float radiance = light.intensity > 0 ? bulb_radiance : 0;
    if (light.type == LightType::rectangle) {
        const mat3 axes = rectangle_axes(light.direction);
        shape.mesh = plane;
        transform = mat3(0.5F * light.size.x * axes[0], light.size.x * axes[2], -0.5F * light.size.y * axes[1]);
        radiance = light.intensity / (light.size.x * light.size.y);
    } else if (light.type == LightType::sphere) {
        transform = mat3(light.radius);
        radiance = light.intensity / (pi * square(light.radius));
    } else {
        transform = mat3(bulb_size * (stage.radius > 0 ? stage.radius : 1));
    }
    transform[3] = vec4(light.position, 1);
    shape.place(transform);
    shape.bounds = shape.mesh->bounds.transformed(shape.transform);
    stage.instances.push_back(std::move(shape));
    stage.materials.push_back({.name = light.name,
                               .base_color = vec3(0),
                               .emission = light.color,
                               .emission_strength = radiance,
                               .specular = 0});
}

}  // namespace burnish
