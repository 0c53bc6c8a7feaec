#pragma once

#include <string>
#include <vector>

#include "core/math.hpp"
#include "scene/materials/material.hpp"

namespace burnish {

// A map's transform, as KHR_texture_transform gives it.
struct UvPlacement {
    vec2 offset{0};
    float rotation = 0;
    vec2 scale{1};
};

mat3 to_matrix(const UvPlacement& placement);

struct Channel {
    enum class Target {
        translation,
        rotation,
        scale,
        shear,
        weights,
        visibility,
        light,  // a field of the node's light
        camera,
        material,
        map_offset,
        map_rotation,
        map_scale,
    };
    enum class Curve { step, linear, cubic_spline };

    int node = 0;
    Target target = Target::translation;
    Curve curve = Curve::linear;
    std::vector<float> times;   // seconds, rising
    std::vector<float> values;  // laid out as in glTF

    int component = -1;  // where it moves only one weight, or one number of a field
    std::string field;   // of the light, camera or material
    int material = -1;
    Slot slot = Slot::base_color;
    UvPlacement placement;  // of that map, at rest
};

struct Animation {
    std::string name;
    float duration = 0;
    std::vector<Channel> channels;
};

struct Skin {
    std::vector<int> joints;  // nodes
    std::vector<mat4> inverse_bind;
};

}  // namespace burnish
