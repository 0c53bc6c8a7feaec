#pragma once

#include "scene/settings/field.hpp"

namespace burnish {

enum class LightType { point, directional, spot, sphere, rectangle };
enum class Falloff { physical, polynomial, linear, film };
enum class Cone { smooth, cosine_power };

// A light of intensity I gives irradiance I/d² (I if directional) to a surface that faces it. An area light gives the
// same from afar, so its radiance is I over its projected area. A rectangle lights one side only.
struct Light {
    std::string name;
    int node = -1;  // position and direction are in this node's space, or the world's

    LightType type = LightType::point;
    bool enabled = true;
    vec3 color{1};
    float intensity = 10;
    vec3 position{0};
    vec3 direction{0, 0, -1};  // the way the light travels
    bool shadow = true;
    bool visible = true;

    float radius = 0.25F;
    vec2 size{1};  // along rectangle_axes()
    float angular_radius = 0;

    Falloff falloff = Falloff::physical;
    float range = 0;
    vec3 polynomial{1, 0.09F, 0.032F};
    vec2 linear{0, 10};
    float film_distance = 1;  // dc
    float film_value = 0.5F;  // fc
    float film_max = 1;       // fmax
    float film_exponent = 2;  // s

    Cone cone = Cone::smooth;
    float inner_angle = 0;
    float outer_angle = 45;
    float cone_exponent = 2;

    float unit_scale = 1;   // from a file's candelas or lux; staging applies it under PoseSettings::scale_lights
    bool imported = false;  // an input brought it
    int id = 0;             // the library's name for it, which outlives the removal of others

    bool operator==(const Light&) const = default;
};

// Everything but the name, the node and the last three.
const Fields<Light>& light_fields();

// Columns: a rectangle's width (level, where it can be), its height, and the unit `direction`.
mat3 rectangle_axes(vec3 direction);

// The polynomial falloffs that fade out at about the given distance.
struct RangePreset {
    float range;
    vec3 polynomial;
};
const std::vector<RangePreset>& range_presets();

}  // namespace burnish
