#include "scene/lights/light_units.hpp"

#include <algorithm>
#include <numbers>

#include "scene/staging/subject.hpp"

namespace burnish {
namespace {

constexpr float lumens_per_watt = 683;     // by the candela's definition; Blender's exporter multiplies by it
constexpr float burning = 2 * pi / 0.18F;  // makes even a grey card white, turned 60° from the light
constexpr vec2 well_exposed{1, 2 * pi};    // white shows as 1 under pi
constexpr std::size_t most_readings = 4096;

// On a surface that faces the light, with no shadows and hard edges to the range and the cone.
double incident_light(const Light& light, vec3 point) {
    const double intensity = double(light.intensity) * max_component(light.color);
    if (light.type == LightType::directional) return intensity;
    const double distance = glm::distance(point, light.position);
    const bool in_range = distance > 0 && (light.range <= 0 || distance < light.range);
    const bool in_cone = light.type != LightType::spot || glm::dot(point - light.position, light.direction) >=
                                                              distance * std::cos(glm::radians(light.outer_angle));
    return in_range && in_cone ? intensity / square(distance) : 0;
}

// Spread evenly over the subject's area.
std::vector<vec3> reading_points(const Stage& stage) {
    const auto for_each_facet = [&](const auto& visit) {
        for (const Instance& instance : stage.instances) {
            for (std::size_t i = 0; i < instance.mesh->triangle_count(); ++i) {
                const Facet facet(instance, i);
                const auto in_subject = [&](vec3 p) { return p == glm::clamp(p, stage.bounds.min, stage.bounds.max); };
                if (std::ranges::all_of(facet.corners, in_subject))
                    visit(facet.corners, glm::length(facet.area_vector()));
            }
        }
    };
    double spacing = 0;
    for_each_facet([&](const auto&, double area) { spacing += area / most_readings; });
    if (spacing == 0) return {stage.bounds.center()};

    std::vector<vec3> points;
    double owed = 0;
    for_each_facet([&](const std::array<vec3, 3>& corners, double area) {
        for (owed += area; owed >= spacing; owed -= spacing) {
            // A Fibonacci lattice, folded into the triangle.
            const auto index = double(points.size());
            vec2 u = glm::fract(glm::dvec2(index * std::numbers::phi, owed / area));
            if (u.x + u.y > 1) u = 1.0F - u;
            points.push_back(corners[0] + u.x * (corners[1] - corners[0]) + u.y * (corners[2] - corners[0]));
        }
    });
    return points;
}

// Over what is lit at all. A median, so that the shade around a bulb does not decide.
double typical_light(const Stage& stage) {
    std::vector<double> readings;
    for (const vec3 point : reading_points(stage)) {
        double sum = 0;
        for (const Light& light : stage.lights) sum += incident_light(light, point);
        if (sum > 0 && std::isfinite(sum)) readings.push_back(sum);
    }
    std::ranges::sort(readings);
    return readings.empty() ? 0 : readings[readings.size() / 2];
}

// A light that an animation switches on counts at its brightest.
Scene with_lights_up(Scene scene) {
    for (const auto& animation : scene.animations) {
        for (const Channel& channel : animation->channels) {
            if (channel.target == Channel::Target::visibility) scene.nodes[channel.node].visible = true;
            if (channel.target != Channel::Target::light || channel.field != "intensity") continue;
            const auto light = std::ranges::find(scene.lights, channel.node, &Light::node);
            if (light != scene.lights.end())
                light->intensity = std::max(light->intensity, std::ranges::max(channel.values));
        }
    }
    return scene;
}

}  // namespace

void fit_light_units(Scene& scene) {
    if (scene.lights.empty()) return;
    const double typical = typical_light(
        stage_scene(with_lights_up(scene), {.animation = -1, .frame_subject = true, .scale_lights = false}));
    if (typical <= burning) return;
    const double wanted = std::clamp<double>(typical / lumens_per_watt, well_exposed.x, well_exposed.y);
    for (Light& light : scene.lights) light.unit_scale = float(wanted / typical);
}

}  // namespace burnish
