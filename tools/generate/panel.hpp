#pragma once

#include <optional>

#include "places.hpp"

namespace burnish::generate {

// A rectangle that faces the origin. Lengths are in metres.
struct Panel {
    vec3 center;
    vec2 half_size;
    vec3 normal = -glm::normalize(center);
    vec3 right = glm::normalize(glm::cross(vec3(0, 1, 0), normal));
    vec3 up = glm::cross(normal, right);

    // Where a ray meets its front, from its middle.
    std::optional<vec2> hit(vec3 origin, vec3 direction) const {
        const float approach = glm::dot(direction, normal);
        if (approach >= 0) return std::nullopt;
        const float distance = glm::dot(center - origin, normal) / approach;
        const vec3 offset = origin + distance * direction - center;
        const vec2 point(glm::dot(offset, right), glm::dot(offset, up));
        if (distance < 0 || std::abs(point.x) > half_size.x || std::abs(point.y) > half_size.y) return std::nullopt;
        return point;
    }

    // What it gives a surface at a radiance of 1, taken as a disc of the same area.
    float irradiance(vec3 point, vec3 surface_normal) const {
        const vec3 toward = glm::normalize(center - point);
        const float area = 4 * half_size.x * half_size.y;
        return area * saturate(-glm::dot(toward, normal)) * saturate(glm::dot(toward, surface_normal)) /
               (square(glm::distance(center, point)) + area / pi);
    }
};

// An upright strip from one height to another, over or under `point`.
inline Panel make_pole(vec3 point, float from, float to, float width) {
    return {{point.x, 0.5F * (from + to), point.z},
            {0.5F * width, 0.5F * std::abs(to - from)},
            -glm::normalize(vec3(point.x, 0, point.z))};
}

}  // namespace burnish::generate
