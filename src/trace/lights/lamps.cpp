#include "trace/lights/lamps.hpp"

namespace burnish {

#include "lib/falloff.glsl"

namespace {

float distance_falloff(const Light& light, float d) {
    switch (light.falloff) {
        case Falloff::physical: return physical_falloff(d, light.range > 0 ? 1 / light.range : 0);
        case Falloff::polynomial: return polynomial_falloff(d, light.polynomial);
        case Falloff::linear: return linear_falloff(d, light.linear.x, light.linear.y);
        case Falloff::film: break;
    }
    return film_falloff(d, light.film_distance, light.film_value, light.film_max, light.film_exponent);
}

float cone_falloff(const Light& light, float cosine) {
    const float outer = std::cos(glm::radians(light.outer_angle));
    if (light.cone == Cone::cosine_power) return cosine_power_cone(cosine, outer, light.cone_exponent);
    return smooth_cone(cosine, std::cos(glm::radians(light.inner_angle)), outer, light.cone_exponent);
}

// A sun or a sphere, which fills a cone of directions evenly.
struct Disc {
    vec3 axis;
    float sine2;  // of the cone's half angle
    float height;
    vec3 radiance;
    float distance = infinity;  // to the sphere's centre

    Disc(const Light& light, vec3 point) : axis(-light.direction) {
        float area = pi * square(light.radius);
        if (light.type == LightType::directional) {
            sine2 = square(std::sin(glm::radians(light.angular_radius)));
            area = pi * sine2;
        } else {
            distance = glm::distance(light.position, point);
            if (distance > 0) axis = (light.position - point) / distance;
            sine2 = glm::min(square(light.radius / distance), 1.0F);
        }
        height = sine2 / (1 + std::sqrt(1 - sine2));  // 1 - cos, without cancellation
        radiance = light.color * light.intensity / area;
    }

    // The squared sine of a direction's angle from the axis.
    float offset(vec3 direction) const {
        const vec3 normal = glm::cross(direction, axis);
        return glm::dot(normal, normal);
    }

    LightSample along(vec3 direction) const {
        const float half_chord = std::sqrt(glm::max(sine2 - offset(direction), 0.0F));
        const float reach = glm::max(glm::dot(direction, axis) - half_chord, 0.0F);
        return {direction, radiance, 1 / (2 * pi * height), distance < infinity ? distance * reach : infinity};
    }
};

LightSample rectangle_along(const Light& light, vec3 direction, float distance) {
    const float cosine = -glm::dot(direction, light.direction);
    if (!(cosine > 0)) return {};
    const float area = light.size.x * light.size.y;
    return {direction, light.color * light.intensity / area, square(distance) / (area * cosine), distance};
}

LightBounds bounds_of(const Light& light, float scene_size) {
    const bool is_rectangle = light.type == LightType::rectangle;
    const float radius = is_rectangle ? 0.5F * glm::length(light.size) : has_extent(light) ? light.radius : 0;
    const float reach = radius / std::sqrt(3.0F);  // of the box whose sphere that is
    LightBounds bounds{.box = {light.position - reach, light.position + reach},
                       .intensity = max_component(glm::abs(light.color * light.intensity)),
                       .axis = light.direction};
    if (is_rectangle) bounds.spread = 0;
    if (light.type == LightType::spot) {
        bounds.spread = glm::radians(light.outer_angle);
        bounds.fade = 0.01F;
    }
    if (has_extent(light)) return bounds;
    if (light.falloff == Falloff::physical) {
        if (light.range > 0) bounds.range = light.range;
        return bounds;
    }
    // The tree knows only the inverse square, so it gets one that the falloff stays under.
    float most = 0;
    for (int halvings = 0; halvings < 24; ++halvings) {
        const float distance = std::ldexp(scene_size, -halvings);
        most = glm::max(most, distance_falloff(light, distance) * square(distance));
    }
    bounds.intensity *= most;
    if (light.falloff == Falloff::linear) bounds.range = light.linear.y;
    return bounds;
}

}  // namespace

Lamps::Lamps(const std::vector<Light>& lights, float scene_size) : lights_(lights) {
    std::vector<LightBounds> sources;
    for (const Light& light : lights) {
        if (light.type == LightType::directional) {
            suns_.push_back(light);
        } else {
            placed_.push_back(&light);
            sources.push_back(bounds_of(light, scene_size + glm::length(light.position)));
        }
    }
    tree_ = LightTree(sources);
}

bool has_extent(const Light& light) {
    return light.type == LightType::sphere || light.type == LightType::rectangle ||
           (light.type == LightType::directional && light.angular_radius > 1e-3F);
}

LightSample sample_lamp(const Light& light, vec3 point, vec2 u) {
    if (light.type == LightType::rectangle) {
        const vec3 path = light.position + rectangle_axes(light.direction) * vec3((u - 0.5F) * light.size, 0) - point;
        return rectangle_along(light, glm::normalize(path), glm::length(path));
    }
    if (has_extent(light)) {
        const Disc disc(light, point);
        return disc.along(frame_about(disc.axis) * sample_cap(disc.height, u));
    }
    if (light.type == LightType::directional) return {-light.direction, light.color * light.intensity, 1};

    const float distance = glm::distance(light.position, point);
    if (distance == 0) return {};
    const vec3 direction = (light.position - point) / distance;
    const float cone = light.type == LightType::spot ? cone_falloff(light, -glm::dot(direction, light.direction)) : 1;
    const float strength = light.intensity * cone * distance_falloff(light, distance);
    return {direction, light.color * strength, float(strength > 0), glm::max(distance - light.radius, 0.0F)};
}

LightSample look_at_lamp(const Light& light, vec3 point, vec3 direction) {
    if (light.type == LightType::rectangle) {
        const vec3 start = point - light.position;
        const float distance = -glm::dot(start, light.direction) / glm::dot(direction, light.direction);
        const vec2 place = glm::abs((start + distance * direction) * rectangle_axes(light.direction));
        const bool inside = distance > 0 && 2 * place.x <= light.size.x && 2 * place.y <= light.size.y;
        return inside ? rectangle_along(light, direction, distance) : LightSample{};
    }
    const Disc disc(light, point);
    const bool inside = glm::dot(direction, disc.axis) > 0 && disc.offset(direction) <= disc.sine2;
    return inside ? disc.along(direction) : LightSample{};
}

}  // namespace burnish
