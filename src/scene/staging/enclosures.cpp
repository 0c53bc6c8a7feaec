#include "scene/staging/enclosures.hpp"

#include "scene/staging/subject.hpp"

namespace burnish {

// The sum of the triangles' solid angles (Van Oosterom and Strackee 1983), which a small hole hardly changes.
double winding_number(const Instance& instance, vec3 point) {
    double sum = 0;
    for (std::size_t i = 0; i < instance.mesh->triangle_count(); ++i) {
        const auto [p, q, r] = Facet(instance, i).corners;
        const dvec3 a = safe_normalize(p - point);
        const dvec3 b = safe_normalize(q - point);
        const dvec3 c = safe_normalize(r - point);
        sum += std::atan2(glm::dot(a, glm::cross(b, c)), 1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
    }
    return (instance.mirrored ? -sum : sum) / (2 * pi);
}

bool is_inside_out(const Instance& instance) {
    dvec3 opening(0);
    double area = 0;
    double volume = 0;  // three times over
    for (std::size_t i = 0; i < instance.mesh->triangle_count(); ++i) {
        const Facet facet(instance, i);
        opening += facet.area_vector();
        area += glm::length(facet.area_vector());
        volume += glm::dot(facet.area_vector(), dvec3(facet.corners[0] - instance.bounds.center()));
    }
    // Cards that face all ways are as closed, but hold nothing.
    const double least_volume = 0.02 * area * instance.bounds.radius();
    return glm::length(opening) < 0.01 * area && (instance.mirrored ? volume : -volume) > least_volume;
}

float find_bulb_radius(const Stage& stage, vec3 position) {
    constexpr float largest_fitting = 0.1F;  // of the subject; anything larger that does not glow may be a room
    constexpr float largest_bulb = 0.5F;
    float radius = 0;
    for (const Instance& instance : stage.instances) {
        if (instance.is_camera_only() || !encloses(instance.bounds, {position, position})) continue;
        const Material& material = stage.materials[instance.material];
        const bool glows = material.unlit || material.emission != vec3(0);
        if (material.transmission > 0 ||
            instance.bounds.radius() > (glows ? largest_bulb : largest_fitting) * stage.bounds.radius() ||
            std::abs(winding_number(instance, position)) < 0.9)
            continue;
        for (const vec3 vertex : instance.mesh->positions)
            radius = glm::max(radius, 1.01F * glm::distance(position, transform_point(instance.transform, vertex)));
    }
    return radius;
}

}  // namespace burnish
