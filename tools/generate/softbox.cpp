#include <vector>

#include "noise.hpp"
#include "panel.hpp"

// A round grey studio whose floor curves up into its wall.
namespace burnish::generate {
namespace {

constexpr float studio_floor = -1.4F;
constexpr float studio_ceiling = 4.5F;
constexpr float studio_radius = 7;
constexpr float cove_radius = 2;

struct SoftBox {
    Panel face;
    vec3 radiance;
    float corner;  // radius
    Panel stand = make_pole(face.center, face.center.y > 2.5F ? studio_ceiling : studio_floor, face.center.y, 0.035F);
};

// The way to the nearest point of the floor, cove or wall, and how far that is.
std::pair<vec3, float> nearest_backdrop(vec3 point) {
    const float radius = std::hypot(point.x, point.z);
    const vec2 q(radius - (studio_radius - cove_radius), studio_floor + cove_radius - point.y);
    const vec2 way = q.x > 0 && q.y > 0 ? glm::normalize(q) : q.x > q.y ? vec2(1, 0) : vec2(0, 1);
    const vec3 outward = vec3(point.x, 0, point.z) / glm::max(radius, 1e-6F);
    return {way.x * outward - vec3(0, way.y, 0), cove_radius - glm::dot(q, way)};
}

vec3 studio_backdrop(const std::vector<SoftBox>& boxes, vec3 direction) {
    // The room is convex, so stepping to each tangent plane in turn closes on the hit from outside.
    float distance = 2 * studio_radius;
    vec3 normal(0, -1, 0);
    if (direction.y * distance > studio_ceiling) distance = studio_ceiling / direction.y;
    for (int i = 0; i < 5; ++i) {
        const auto [way, gap] = nearest_backdrop(distance * direction);
        if (gap > -1e-4F) break;
        distance += gap / glm::dot(way, direction);
        normal = -way;
    }
    const vec3 point = distance * direction;
    vec3 irradiance(0.9F);  // what the room's own bounces give
    for (const SoftBox& box : boxes) irradiance += box.radiance * box.face.irradiance(point, normal);
    return irradiance / pi * glm::mix(0.36F, 0.07F, ramp(-0.5F, studio_ceiling, point.y));
}

vec3 studio_radiance(const std::vector<SoftBox>& boxes, vec3 direction) {
    const vec3 black_cloth(0.012F);
    for (const SoftBox& box : boxes) {
        const std::optional<vec2> point = box.face.hit(vec3(0), direction);
        const float edge = point ? -rounded_box_distance(*point, box.face.half_size, box.corner) : -1;
        if (edge > 0.04F) {
            // The diffuser is brightest over the lamp and dims into its hem.
            const vec2 across = *point / box.face.half_size;
            return box.radiance * (0.55F + 0.7F * std::exp(-1.1F * glm::dot(across, across))) *
                       ramp(0.04F, 0.12F, edge) +
                   black_cloth;
        }
        if (edge > 0 || box.stand.hit(vec3(0), direction)) return black_cloth;
    }
    return studio_backdrop(boxes, direction);
}

}  // namespace

Place make_softbox() {
    const std::vector<SoftBox> boxes = {
        {{3.3F * direction_at(-42, 30), {0.85F, 0.85F}}, 17.0F * vec3(1, 0.97F, 0.93F), 0.14F},  // key
        {{3.8F * direction_at(62, 10), {0.6F, 1.05F}}, 5.0F * vec3(0.94F, 0.97F, 1), 0.1F},      // fill
        {{3.6F * direction_at(-128, 12), {0.22F, 1.2F}}, vec3(16), 0.06F},                       // rim
        {{3.4F * direction_at(140, 62), {0.75F, 0.75F}}, vec3(10), 0.75F},                       // top
    };
    return {[boxes](vec3 direction) { return studio_radiance(boxes, direction); }};
}

}  // namespace burnish::generate
