#include "image/compare.hpp"

#include "core/error.hpp"
#include "core/parallel.hpp"

namespace burnish {
namespace {

constexpr int block_side = 3;                     // wide enough to forgive noise and a different pixel filter
constexpr float opaque_alpha = 0.999F;            // 1, but for the rounding of half floats and of sums
constexpr Rgba8 left_out_color{40, 40, 44, 255};  // a grey that the heat map's scale does not have

// Blocks at the right and bottom edges may be smaller.
vec4 block_mean(const Image& image, ivec2 block) {
    const ivec2 start = block * block_side;
    const ivec2 end = glm::min(start + block_side, image.size());
    vec4 sum(0);
    for (int y = start.y; y < end.y; ++y) {
        for (int x = start.x; x < end.x; ++x) sum += image.at(x, y);
    }
    if (!std::isfinite(sum.r + sum.g + sum.b + sum.a)) fail("NaN or infinity near pixel {}, {}", start.x, start.y);
    return sum / float((end.x - start.x) * (end.y - start.y));
}

vec3 perceived_levels(vec3 light) {
    const vec3 x = glm::max(light, 0.0F);
    return 255.0F * glm::pow(x / (1.0F + x), vec3(1 / 2.2F));
}

// Black through purple, red and orange to pale yellow: lightness rises all the way, so it reads in grey too.
Rgba8 heat_color(float levels) {
    const vec3 stops[] = {{4, 4, 16}, {70, 16, 110}, {180, 50, 90}, {246, 135, 25}, {252, 250, 180}};
    const float position = saturate(levels / heat_map_top) * 4;
    const int below = std::min(int(position), 3);
    return {glm::round(glm::mix(stops[below], stops[below + 1], position - float(below))), 255};
}

}  // namespace

Difference compare_images(const Image& reference, const Image& image) {
    if (reference.size() != image.size()) {
        fail("the sizes differ: {}x{} and {}x{}", reference.width, reference.height, image.width, image.height);
    }
    constexpr float left_out = -1;
    Pixels<float> errors((image.size() + block_side - 1) / block_side);
    parallel_for(std::size_t(errors.height), [&](std::size_t y) {
        for (int x = 0; x < errors.width; ++x) {
            const vec4 truth = block_mean(reference, {x, y});
            const vec3 error = glm::abs(perceived_levels(truth) - perceived_levels(block_mean(image, {x, y})));
            errors.at(x, int(y)) = truth.a > opaque_alpha ? (error.r + error.g + error.b) / 3 : left_out;
        }
    });

    Difference difference{.heat_map = Image8(image.size())};
    double sum = 0;
    for (const float error : errors.texels) {
        if (error == left_out) continue;
        sum += error;
        difference.max = std::max(difference.max, error);
        ++difference.blocks;
    }
    if (difference.blocks > 0) difference.mean = float(sum / double(difference.blocks));
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const float error = errors.at(x / block_side, y / block_side);
            difference.heat_map.at(x, y) = error == left_out ? left_out_color : heat_color(error);
        }
    }
    return difference;
}

}  // namespace burnish
