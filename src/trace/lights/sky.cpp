#include "trace/lights/sky.hpp"

#include <algorithm>
#include <span>

#include "image/panorama.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {
namespace {

// Within 2e-5, a twentieth of a texel of the widest panorama (Abramowitz and Stegun 4.4.49). The library's takes
// longer than the rest of a lookup.
float quick_atan2(float y, float x) {
    const float t = glm::min(std::abs(x), std::abs(y)) / glm::max(glm::max(std::abs(x), std::abs(y)), 1e-30F);
    const float s = t * t;
    float angle = t * (0.9998660F + s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
    angle = std::abs(y) > std::abs(x) ? 0.5F * pi - angle : angle;
    return std::copysign(x < 0 ? pi - angle : angle, y);
}

// Picks an entry by its weight, and gives a place on the tent that bilinear filtering spreads about its centre.
std::pair<std::size_t, float> pick_texel(std::span<const float> sums, float u) {
    const float target = glm::min(u, 0.9999998F) * sums.back();
    const std::size_t index = std::upper_bound(sums.begin(), sums.end() - 1, target) - sums.begin();
    const float before = index > 0 ? sums[index - 1] : 0;
    const float rest = sums[index] > before ? saturate((target - before) / (sums[index] - before)) : 0.5F;
    const float tent = rest < 0.5F ? std::sqrt(2 * rest) - 1 : 1 - std::sqrt(2 - 2 * rest);
    return {index, (float(index) + 0.5F + tent) / float(sums.size())};
}

}  // namespace

Sky::Sky(const Image& panorama) : panorama_(panorama) {
    double total = 0;
    for (int y = 0; y < panorama.height; ++y) {
        row_angles_.push_back(panorama_solid_angle(panorama.size(), y));
        double row = 0;
        for (int x = 0; x < panorama.width; ++x) row += luminance(panorama.at(x, y));
        total += row * row_angles_.back();
        // The row's solid angle, projected on the floor.
        const auto sine = [&](int edge) { return std::sin(pi * glm::min(float(edge) / float(panorama.height), 0.5F)); };
        floor_irradiance_ += float(row) * pi / float(panorama.width) * (square(sine(y + 1)) - square(sine(y)));
    }
    mean_ = float(total / (4 * pi));

    draw_samples();
}

// Searching the tables costs a cache miss a step, more than the shadow ray. So it is done beforehand, for a net of
// points with one in each cell of a grid.
void Sky::draw_samples() {
    std::vector<float> row_sums;     // running sums of the rows' weights
    std::vector<float> column_sums;  // running sums of the texels' weights, row by row
    column_sums.reserve(panorama_.texels.size());
    double total = 0;
    for (int y = 0; y < panorama_.height; ++y) {
        double row = 0;
        for (int x = 0; x < panorama_.width; ++x) column_sums.push_back(float(row += weight(panorama_.at(x, y), y)));
        row_sums.push_back(float(total += row));
    }
    total_weight_ = float(total);
    if (total_weight_ == 0) return;

    const std::size_t width = panorama_.width;
    draws_.resize(square(draw_grid));
    for (std::uint32_t i = 0; i < draws_.size(); ++i) {
        const vec2 u = Sampler(0, i).next_pair();
        const auto [row, v] = pick_texel(row_sums, u.y);
        const float across = pick_texel(std::span(column_sums).subspan(row * width, width), u.x).second;
        // A tent that reaches past a pole folds back, as the lookup's clamp does.
        const vec2 uv(across, 1 - std::abs(1 - std::abs(v)));
        draws_[draw_index(u)] = look(panorama_direction(uv), uv);
    }
}

void Sky::orient(const LightingSettings& lighting) {
    to_panorama_ = world_to_panorama(lighting.rotation);
    intensity_ = lighting.intensity;
}

float Sky::weight(vec3 texel, int row) const {
    // The margin keeps rounding from making lamps of a uniform panorama.
    return glm::max(luminance(texel) - 1.001F * mean_, 0.0F) * row_angles_[row];
}

LightSample Sky::sample(vec2 u) const {
    if (draws_.empty() || intensity_ == 0) return {};
    const LightSample& draw = draws_[draw_index(u)];
    return {draw.direction * to_panorama_, draw.radiance * intensity_, draw.pdf};
}

vec2 quick_panorama_uv(vec3 d) {
    return {0.5F + quick_atan2(d.z, d.x) * (0.5F / pi),
            quick_atan2(std::sqrt(square(d.x) + square(d.z)), d.y) * (1 / pi)};
}

LightSample Sky::look(vec3 direction, vec2 uv) const {
    if (panorama_.empty()) return {direction};
    const float sine = std::sqrt(square(direction.x) + square(direction.z));
    const vec4 blend = filter_bilinear(panorama_.size(), uv, Wrap::repeat, Wrap::clamp, [&](int x, int y) {
        const vec3 texel = panorama_.at(x, y);
        return vec4(texel, weight(texel, y));
    });
    const float per_uv = blend.w > 0 ? blend.w / total_weight_ * float(panorama_.texels.size()) : 0;
    return {direction, vec3(blend) * intensity_, per_uv / (2 * pi * pi * glm::max(sine, 1e-6F))};
}

vec3 Sky::sharp_part(vec3 radiance) const {
    const float threshold = key_light_over_mean * mean();
    const float brightness = luminance(radiance);
    return brightness > threshold ? radiance * (1 - threshold / brightness) : vec3(0);
}

}  // namespace burnish
