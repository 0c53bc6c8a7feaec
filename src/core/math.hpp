#pragma once

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <limits>
#include <numbers>

namespace burnish {

using glm::dmat4, glm::dvec3, glm::dvec4, glm::ivec2, glm::ivec3, glm::ivec4;
using glm::mat3, glm::mat4, glm::vec2, glm::vec3, glm::vec4;

// The formulas under resources/shaders/lib call these as GLSL does.
using glm::abs, glm::atan, glm::clamp, glm::cos, glm::exp, glm::fract, glm::inversesqrt, glm::log, glm::log2;
using glm::max, glm::min, glm::mix, glm::pow, glm::sin, glm::sqrt;

#include "lib/math.glsl"

constexpr float pi = PI;
constexpr float infinity = std::numeric_limits<float>::infinity();

template <class T>
constexpr T square(T x) {
    return x * x;
}

inline float max_component(vec3 v) {
    return max3(v);
}

inline vec3 transform_point(const mat4& transform, vec3 point) {
    return {transform * vec4(point, 1)};
}

// To the coordinates of an orthonormal frame that stands at `origin`.
inline mat4 into_frame(const mat3& axes, vec3 origin) {
    mat4 matrix = glm::transpose(axes);
    matrix[3] = vec4(-origin * axes, 1);
    return matrix;
}

struct Bounds {
    vec3 min{infinity};
    vec3 max{-infinity};

    bool empty() const { return min.x > max.x; }
    vec3 center() const { return empty() ? vec3(0) : 0.5F * (min + max); }
    vec3 size() const { return empty() ? vec3(0) : max - min; }
    float radius() const { return 0.5F * glm::length(size()); }
    vec3 corner(int i) const { return {i & 1 ? max.x : min.x, i & 2 ? max.y : min.y, i & 4 ? max.z : min.z}; }

    void add(vec3 point) { add({point, point}); }
    void add(const Bounds& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }

    Bounds transformed(const mat4& transform) const {
        Bounds result;
        for (int i = 0; i < 8 && !empty(); ++i) result.add(transform_point(transform, corner(i)));
        return result;
    }

    bool operator==(const Bounds&) const = default;
};

}  // namespace burnish
