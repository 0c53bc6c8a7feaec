#include "scene/staging/ray_cast.hpp"

#include <algorithm>

namespace burnish {
namespace {

// Distances are in lengths of the ray's direction, which a change of space keeps. A miss is infinitely far.
float distance_to_box(const Bounds& box, const Ray& ray) {
    float enter = 0;
    float leave = infinity;
    for (int axis = 0; axis < 3; ++axis) {
        const float a = (box.min[axis] - ray.origin[axis]) / ray.direction[axis];
        const float b = (box.max[axis] - ray.origin[axis]) / ray.direction[axis];
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave * 1.0001F ? enter : infinity;
}

// Möller and Trumbore 1997.
float distance_to_triangle(vec3 a, vec3 b, vec3 c, const Ray& ray, bool double_sided) {
    const vec3 p = glm::cross(ray.direction, c - a);
    const float determinant = glm::dot(b - a, p);
    if (determinant == 0 || (determinant < 0 && !double_sided)) return infinity;
    const vec3 q = glm::cross(ray.origin - a, b - a);
    const float u = glm::dot(ray.origin - a, p) / determinant;
    const float v = glm::dot(ray.direction, q) / determinant;
    const float t = glm::dot(c - a, q) / determinant;
    constexpr float overlap = 1e-5F;  // so that no ray slips between two triangles
    return u >= -overlap && v >= -overlap && u + v <= 1 + overlap && t > 0 ? t : infinity;
}

float distance_to_mesh(const Mesh& mesh, const Ray& ray, bool double_sided) {
    float nearest = infinity;
    for (std::size_t i = 0; i < mesh.triangle_count(); ++i) {
        const auto corner = [&](std::size_t k) { return mesh.positions[mesh.indices[3 * i + k]]; };
        nearest = std::min(nearest, distance_to_triangle(corner(0), corner(1), corner(2), ray, double_sided));
    }
    return nearest;
}

}  // namespace

float distance_to_instance(const Instance& instance, const Ray& ray, bool double_sided, float limit) {
    if (distance_to_box(instance.bounds, ray) >= limit) return infinity;
    const mat4 to_mesh = glm::inverse(instance.transform);
    const Ray local{transform_point(to_mesh, ray.origin), mat3(to_mesh) * ray.direction};
    const float distance = distance_to_mesh(*instance.mesh, local, double_sided);
    return distance < limit ? distance : infinity;
}

}  // namespace burnish
