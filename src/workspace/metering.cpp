#include "workspace/metering.hpp"

#include <cmath>
#include <map>
#include <utility>

namespace burnish {

#include "lib/compositing.glsl"
#include "lib/grading.glsl"

namespace {

constexpr int metered_side = 96;
constexpr int metered_paths = 16;
constexpr float bins_in_a_stop = 32;
// The percentiles that count. Deep shadows would burn the picture, and lamps would darken it.
constexpr vec2 metered_range{0.3F, 0.95F};

}  // namespace

Shot metering_shot(Shot shot) {
    Settings& settings = shot.settings;
    const ivec2 size = glm::max(shot.size() * metered_side / glm::max(shot.size().x, shot.size().y), 1);
    settings.picture = {.width = size.x, .height = size.y, .quality = Quality::reference, .samples = metered_paths};
    if (settings.background.kind == Background::color) settings.background.kind = Background::none;
    settings.transport.ground = false;
    if (std::exchange(settings.pose.glossy_floor, false)) {  // it is black, and would burn the subject
        Stage stage = *shot.stage;
        std::erase_if(stage.instances,
                      [](const Instance& instance) { return instance.node < 0 && instance.light < 0; });
        shot.stage = std::make_shared<const Stage>(std::move(stage));
    }
    settings.post = {};
    settings.view = {};
    return shot;
}

float meter_exposure(const Image& linear) {
    std::map<float, float> histogram;  // from stops over middle grey to the pixels there
    float total = 0;
    for (const vec4 texel : linear.texels) {
        const float light = luminance(unpremultiply(texel));
        if (light <= 0) continue;
        histogram[std::round(bins_in_a_stop * std::log2(light / MIDDLE_GREY)) / bins_in_a_stop] += texel.a;
        total += texel.a;
    }
    if (total == 0) return 0;

    const vec2 range = metered_range * total;
    float below = 0;
    float sum = 0;
    for (const auto& [stops, count] : histogram) {
        sum += stops * (glm::clamp(below + count, range.x, range.y) - glm::clamp(below, range.x, range.y));
        below += count;
    }
    return -sum / (range.y - range.x);
}

}  // namespace burnish
