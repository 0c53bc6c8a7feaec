#include "workspace/outputs/blank_picture.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace burnish {
namespace {

constexpr int least_judged_side = 8;       // a few pixels may well be all alike
constexpr float level_noise = 2.5F / 255;  // what dither and rounding leave
constexpr float least_radiance = 1e-9F;

// The range of colour over the pixels that are not clear.
struct ColorRange {
    vec3 low{infinity};
    vec3 high{-infinity};

    bool is_clear() const { return low.r > high.r; }
    bool is_all(vec3 color) const { return max_component(glm::max(high - color, color - low)) <= level_noise; }
};

template <class Texel>
ColorRange color_range_of(const Pixels<Texel>& picture, float scale) {
    ColorRange range;
    for (const Texel& texel : picture.texels) {
        if (texel.a <= 0) continue;
        range.low = glm::min(range.low, scale * vec3(texel));
        range.high = glm::max(range.high, scale * vec3(texel));
        if (max_component(range.high - range.low) > 2 * level_noise) break;  // an ordinary picture, known at once
    }
    return range;
}

// False only if the box lies wholly behind the camera or beyond one edge of the picture.
bool may_be_in_view(const Bounds& bounds, const Viewpoint& eye, float aspect) {
    int beyond[5] = {};
    for (int corner = 0; corner < 8; ++corner) {
        const vec3 point = glm::mix(bounds.min, bounds.max, vec3(corner & 1, corner >> 1 & 1, corner >> 2));
        const vec3 p = (point - eye.position) * eye.axes;
        const vec2 half = eye.half_extent(aspect) * (eye.half_height > 0 ? 1 : -p.z);
        const vec2 off = vec2(p) - half * eye.clip_shift(aspect);
        const bool outside[] = {off.x > half.x, -off.x > half.x, off.y > half.y, -off.y > half.y,
                                p.z > 0 && eye.half_height <= 0};
        for (std::size_t side = 0; side < std::size(beyond); ++side) beyond[side] += outside[side] ? 1 : 0;
    }
    return std::ranges::count(beyond, 8) == 0;
}

template <class Test>
bool all_drawn_materials(const Stage& stage, const Test& test) {
    return std::ranges::all_of(stage.instances,
                               [&](const Instance& instance) { return test(stage.materials[instance.material]); });
}

bool is_wholly_clear(const Material& material) {
    if (material.alpha_mode == AlphaMode::mask) return material.opacity < material.alpha_cutoff;
    return material.alpha_mode == AlphaMode::blend && material.opacity <= 0;
}

// What the scene alone can tell, which it must where a panorama fills the picture. Empty if something may show.
std::string why_nothing_shows(const Shot& shot) {
    const Stage& stage = *shot.stage;
    if (stage.instances.empty()) return "the scene has no objects, or all are hidden";
    if (all_drawn_materials(stage, is_wholly_clear)) return "every material is wholly transparent or cut out";
    const Viewpoint eye = find_viewpoint(stage, shot.settings);
    const auto in_view = [&](const Instance& instance) { return may_be_in_view(instance.bounds, eye, shot.aspect()); };
    if (std::ranges::any_of(stage.instances, in_view)) return {};
    return shot.settings.camera.index >= 0 ? "the file's camera looks away from the scene; try camera -1"
                                           : "the camera looks away from the scene; check target";
}

bool is_camera_inside(const Shot& shot) {
    const vec3 eye = find_viewpoint(*shot.stage, shot.settings).position;
    return glm::clamp(eye, shot.stage->bounds.min, shot.stage->bounds.max) == eye;
}

std::string why_empty(const Shot& shot) {
    if (is_camera_inside(shot)) return "the camera is inside the model, whose faces are seen only from outside";
    return "the model may be too small to see, transparent, or seen edge on or from behind; try another orbit";
}

std::string why_black(const Shot& shot) {
    const Settings& settings = shot.settings;
    const bool dark_sky = settings.lighting.intensity == 0 ||
                          std::ranges::all_of(shot.environment->radiance.texels,
                                              [](vec4 texel) { return max_component(vec3(texel)) < least_radiance; });
    if (dark_sky && shot.stage->lights.empty()) return "the environment gives no light, and the scene has no lights";
    if (settings.post.exposure < 0) return fmt::format("the exposure is {} stops", settings.post.exposure);
    if (dark_sky) return "the environment gives no light, and the scene's lights are too weak or point away";
    if (settings.lighting.intensity < 1) return fmt::format("env_intensity is {}", settings.lighting.intensity);
    if (all_drawn_materials(*shot.stage, [](const Material& m) { return m.base_color == vec3(0); })) {
        return "every material is black";
    }
    if (is_camera_inside(shot)) return "the camera is inside the model, where no light reaches";
    return "the light is too weak, or the model's textures or vertex colours are black";
}

std::string why_white(const Shot& shot) {
    const Settings& settings = shot.settings;
    if (settings.post.exposure > 0) return fmt::format("the exposure is +{} stops", settings.post.exposure);
    if (settings.lighting.intensity > 1) return fmt::format("env_intensity is {}", settings.lighting.intensity);
    if (!shot.stage->lights.empty()) return "the scene's lights are too strong; lower the exposure";
    return "the environment or a glowing material is too bright; lower the exposure";
}

struct Blankness {
    bool empty;
    bool black;
    bool white;
};

std::string warning_for(const Shot& shot, Blankness picture) {
    const Settings& settings = shot.settings;
    if (settings.view.kind != View::final || std::min(shot.size().x, shot.size().y) < least_judged_side) return {};
    if (const std::string cause = why_nothing_shows(shot); !cause.empty()) return "the picture is empty: " + cause;

    // An unlit model is the colour that it was given, and a white furnace is meant to come out white.
    const bool is_unlit = all_drawn_materials(*shot.stage, [](const Material& material) { return material.unlit; });
    const bool is_furnace = shot.environment->name == "white" && shot.stage->lights.empty() &&
                            settings.post.exposure <= 0 && settings.lighting.intensity <= 1;
    if (picture.black && !is_unlit) return "the picture is all black: " + why_black(shot);
    if (picture.white && is_furnace) return {};
    if (picture.empty) return "the picture is empty: " + why_empty(shot);
    return picture.white && !is_unlit ? "the picture is all white: " + why_white(shot) : "";
}

}  // namespace

std::string blank_picture_warning(const Shot& shot, const Image8& picture) {
    const ColorRange range = color_range_of(picture, 1.0F / 255);
    if (range.is_clear()) return warning_for(shot, {.empty = true});
    const BackgroundSettings& background = shot.settings.background;
    const bool is_burnt = shot.settings.post.exposure > 0 && range.is_all(vec3(1));
    return warning_for(shot,
                       {.empty = background.kind == Background::color && range.is_all(background.color) && !is_burnt,
                        .black = range.is_all(vec3(0)),
                        .white = range.is_all(vec3(1))});
}

// Radiance has no white: however large, it loses nothing.
std::string blank_picture_warning(const Shot& shot, const Image& radiance) {
    const ColorRange range = color_range_of(radiance, 1);
    return warning_for(
        shot, {.empty = range.is_clear(), .black = !range.is_clear() && max_component(range.high) < least_radiance});
}

}  // namespace burnish
