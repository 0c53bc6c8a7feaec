#include "viewer/viewport/lens.hpp"

namespace burnish {

std::optional<vec2> Lens::to_window(vec3 point) const {
    const std::optional<vec2> uv = project_point(view, point, aspect);
    if (!uv) return std::nullopt;
    return picture.min + *uv * picture.size();
}

vec3 Lens::to_stage(vec2 place, vec3 beside) const {
    const Ray ray = ray_through(place);
    return ray.origin +
           ray.direction * glm::dot(beside - ray.origin, view.axes[2]) / glm::dot(ray.direction, view.axes[2]);
}

vec3 Lens::towards_eye(vec3 point) const {
    return view.half_height > 0 ? view.axes[2] : safe_normalize(view.position - point);
}

}  // namespace burnish
