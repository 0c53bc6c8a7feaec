#include "viewer/viewport/light_handles.hpp"

#include "viewer/edits.hpp"

namespace burnish {

bool has_light_handles(const App& app) {
    return app.ui.show_sidebar && app.ui.tab == Tab::lights;
}

LightHandle find_light_handle(const Shot& shot, const Light& light) {
    const Stage& stage = *shot.stage;
    const dmat4 to_stage = light_to_stage(light, stage, shot.settings.pose.up);
    const vec3 position = to_stage * dvec4(light.position, 1);
    if (light.type == LightType::point || light.type == LightType::sphere) return {position, std::nullopt};
    const float reach = glm::max(0.5F * glm::distance(position, stage.bounds.center()), 0.25F * stage.radius);
    return {position, position + reach * unit_or(to_stage * dvec4(light.direction, 0), vec3(0, -1, 0))};
}

void drag_light(Light& light, const Shot& shot, const Lens& lens, Drag::Kind part, vec2 from, vec2 to) {
    const dmat4 to_stage = light_to_stage(light, *shot.stage, shot.settings.pose.up);
    if (glm::determinant(to_stage) == 0) return;
    const mat3 from_stage(glm::inverse(to_stage));
    const LightHandle handle = find_light_handle(shot, light);
    if (part == Drag::Kind::light_position) {
        light.position += from_stage * (lens.to_stage(to, handle.position) - lens.to_stage(from, handle.position));
    } else if (handle.aim) {
        light.direction = unit_or(from_stage * (lens.to_stage(to, *handle.aim) - handle.position), light.direction);
    }
}

void aim_at_subject(Light& light, const Shot& shot) {
    const dmat4 to_stage = light_to_stage(light, *shot.stage, shot.settings.pose.up);
    if (glm::determinant(to_stage) == 0) return;
    const vec3 subject = glm::inverse(to_stage) * dvec4(shot.stage->bounds.center(), 1);
    light.direction = unit_or(subject - light.position, light.direction);
}

}  // namespace burnish
