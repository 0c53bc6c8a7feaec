#include "scene/staging/ground_shadow.hpp"

#include "scene/staging/viewpoint.hpp"

namespace burnish {

EdgeFade find_edge_fade(const Stage& stage, const Settings& settings) {
    constexpr float clear_pixels = 1.5F;  // as far as the rasteriser's shadow, at half size, is interpolated
    constexpr float widest_fade = 0.25F;  // of the picture
    constexpr float foot_height = 0.1F;   // of the subject
    const BackgroundSettings& background = settings.background;
    const bool is_plain = background.kind == Background::color || background.kind == Background::none;
    if (!settings.transport.ground || !is_plain || !background.backplate.empty()) return {};

    const vec2 size(settings.picture.width, settings.picture.height);
    const Viewpoint viewpoint = find_viewpoint(stage, settings);
    bool is_in_view = false;
    vec4 gaps(1);
    vec4 foot_gaps(widest_fade);
    for (const vec3 point : stage.outline) {
        const std::optional<vec2> uv = project_point(viewpoint, point, size.x / size.y);
        if (!uv) return {};  // the camera is among the subject
        const vec4 to_edges(*uv, 1.0F - *uv);
        is_in_view |= glm::clamp(*uv, 0.0F, 1.0F) == *uv;
        gaps = glm::min(gaps, to_edges);
        if (point.y - stage.bounds.min.y <= foot_height * stage.bounds.size().y)
            foot_gaps = glm::min(foot_gaps, to_edges);
    }
    if (!is_in_view) return {};
    EdgeFade fade;
    for (int edge = 0; edge < 4; ++edge) {
        if (gaps[edge] < 0) continue;
        fade.start[edge] = clear_pixels / size[edge % 2];
        fade.end[edge] = glm::max(foot_gaps[edge], 1.01F * fade.start[edge]);
    }
    return fade;
}

}  // namespace burnish
