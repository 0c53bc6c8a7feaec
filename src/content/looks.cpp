#include "content/looks.hpp"

#include <algorithm>
#include <utility>

#include "content/light_rigs.hpp"

namespace burnish {

const FieldInfo& look_field() {
    static const FieldInfo field{.name = "look",
                                 .help = "The light, background and floor of a photograph; later options override it",
                                 .choices = {"white", "studio", "dark", "outdoor"},
                                 .default_value = 0};
    return field;
}

void apply_look(Settings& settings, Look look) {
    constexpr float usual_fill = 0.75F;  // leaves room for the shadow
    if (settings.camera.fill == 0) settings.camera.fill = usual_fill;
    settings.lighting = {.follows_camera = look != Look::outdoor};
    settings.transport.ground = look != Look::dark;
    settings.pose.glossy_floor = look == Look::dark;
    settings.post.vignette = look == Look::studio ? 0.5F : 0;
    switch (look) {
        case Look::white:
            settings.environment = {"light-tent"};
            settings.background = {.kind = Background::color, .color = vec3(1)};
            break;
        case Look::studio:
            settings.environment = {"three-point"};
            settings.background = {.kind = Background::color,
                                   .color = vec3(0.6F)};  // white stands out, and so does black
            break;
        case Look::dark:
            settings.environment = {"rim-lights"};
            settings.background = {.kind = Background::color, .color = vec3(0)};
            break;
        case Look::outdoor:
            settings.environment = {"noon"};
            settings.lighting.intensity = 1.3F;  // as a camera would expose for the ground
            settings.background = {.projected = true};
            break;
    }
}

bool has_look(const Settings& settings, Look look) {
    Settings changed = settings;
    apply_look(changed, look);
    changed.camera = settings.camera;
    return changed == settings;
}

void use_environment(Settings& settings, const std::string& name) {
    settings.environment.name = name;
    settings.lighting.follows_camera &= std::ranges::count(light_rig_names(), name) > 0;
}

void fix_lights(LightingSettings& lighting, float azimuth) {
    if (std::exchange(lighting.follows_camera, false)) lighting.rotation += azimuth - light_rig_azimuth;
}

}  // namespace burnish
