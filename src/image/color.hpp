#pragma once

#include "core/math.hpp"

namespace burnish {

inline float luminance(vec3 color) {
    return glm::dot(color, vec3(0.2126F, 0.7152F, 0.0722F));
}

// CIE XYZ to linear Rec.709.
inline vec3 xyz_to_linear(vec3 xyz) {
    return {glm::dot(xyz, vec3(3.2409699F, -1.5373832F, -0.4986108F)),
            glm::dot(xyz, vec3(-0.9692436F, 1.8759675F, 0.0415551F)),
            glm::dot(xyz, vec3(0.0556301F, -0.2039770F, 1.0569715F))};
}

inline float srgb_to_linear(float x) {
    return x <= 0.04045F ? x / 12.92F : std::pow((x + 0.055F) / 1.055F, 2.4F);
}

inline float linear_to_srgb(float x) {
    return x <= 0.0031308F ? 12.92F * x : 1.055F * std::pow(x, 1 / 2.4F) - 0.055F;
}

inline vec3 srgb_to_linear(vec3 c) {
    return {srgb_to_linear(c.r), srgb_to_linear(c.g), srgb_to_linear(c.b)};
}

inline vec3 linear_to_srgb(vec3 c) {
    return {linear_to_srgb(c.r), linear_to_srgb(c.g), linear_to_srgb(c.b)};
}

}  // namespace burnish
