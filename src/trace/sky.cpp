#include "trace/sky.hpp"

#include <span>

#include "image/panorama.hpp"
#include "trace/bilinear.hpp"

namespace burnish {
namespace {

// Picks an entry by its weight, and gives a place on the tent that bilinear filtering spreads about its centre.
std::pair<std::size_t, float> pick_texel(std::span<const float> sums, float u) {
    const float target = glm::min(u, 0.9999998F) * sums.back();
    std::size_t index = 0;
    for (std::size_t count = sums.size(); count > 1;) {  // upper_bound, with no branch to mispredict
        const std::size_t half = count / 2;
        index += sums[index + half - 1] <= target ? half : 0;
        count -= half;
    }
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

    total = 0;
    column_sums_.reserve(panorama.texels.size());
    for (int y = 0; y < panorama.height; ++y) {
        double row = 0;
        for (int x = 0; x < panorama.width; ++x) column_sums_.push_back(float(row += weight(panorama.at(x, y), y)));
        row_sums_.push_back(float(total += row));
    }
}

void Sky::orient(const Settings& settings) {
    to_panorama_ = world_to_panorama(settings.env_rotation);
    intensity_ = settings.env_intensity;
}

float Sky::weight(vec3 texel, int row) const {
    // The margin keeps rounding from making lamps of a uniform panorama.
    return glm::max(luminance(texel) - 1.001F * mean_, 0.0F) * row_angles_[row];
}

LightSample Sky::sample(vec2 u) const {
    if (row_sums_.empty() || row_sums_.back() == 0 || intensity_ == 0) return {};
    const auto [row, v] = pick_texel(row_sums_, u.y);
    const std::size_t width = panorama_.width;
    const float across = pick_texel(std::span(column_sums_).subspan(row * width, width), u.x).second;
    // A tent that reaches past a pole folds back, as the lookup's clamp does.
    const vec2 uv(across, 1 - std::abs(1 - std::abs(v)));
    return look(panorama_direction(uv) * to_panorama_, uv);
}

vec2 Sky::uv_of(vec3 direction) const {
    return panorama_uv(to_panorama_ * direction);
}

LightSample Sky::look(vec3 direction, vec2 uv) const {
    if (panorama_.empty()) return {direction};
    const float sine = std::sqrt(square(direction.x) + square(direction.z));
    const vec4 blend = filter_bilinear(panorama_.size(), uv, Wrap::repeat, Wrap::clamp, [&](int x, int y) {
        const vec3 texel = panorama_.at(x, y);
        return vec4(texel, weight(texel, y));
    });
    const float per_uv = blend.w > 0 ? blend.w / row_sums_.back() * float(panorama_.texels.size()) : 0;
    return {direction, vec3(blend) * intensity_, per_uv / (2 * pi * pi * glm::max(sine, 1e-6F))};
}

vec3 Sky::sharp_part(vec3 radiance) const {
    const float threshold = 16 * mean();
    const float brightness = luminance(radiance);
    return brightness > threshold ? radiance * (1 - threshold / brightness) : vec3(0);
}

}  // namespace burnish
