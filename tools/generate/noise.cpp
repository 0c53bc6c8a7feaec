#include "noise.hpp"

#include <array>
#include <cstdint>

namespace burnish::generate {
namespace {

// The odd multipliers spread the inputs; the rest is MurmurHash3's finaliser.
std::uint32_t hash_cell(ivec2 cell, int seed) {
    std::uint32_t h =
        std::uint32_t(cell.x) * 0x9E3779B1U + std::uint32_t(cell.y) * 0x7FEB352DU + std::uint32_t(seed) * 0x846CA68BU;
    h = (h ^ (h >> 16)) * 0x85EBCA6BU;
    h = (h ^ (h >> 13)) * 0xC2B2AE35U;
    return h ^ (h >> 16);
}

vec2 random_pair(ivec2 cell, int seed) {
    const std::uint32_t h = hash_cell(cell, seed);
    return vec2(h >> 16, h & 0xFFFFU) / 65536.0F;
}

ivec2 wrap_cell(ivec2 cell, ivec2 cells) {
    return (cell % cells + cells) % cells;
}

// Calls visit(cell, offset to its random point) for the nine cells about uv.
template <class Visit>
void visit_neighbours(vec2 uv, int cells, int seed, Visit visit) {
    const vec2 p = uv * float(cells);
    for (int i = 0; i < 9; ++i) {
        const ivec2 near = ivec2(glm::floor(p)) + ivec2(i % 3 - 1, i / 3 - 1);
        const ivec2 cell = wrap_cell(near, ivec2(cells));
        visit(cell, vec2(near) + random_pair(cell, seed) - p);
    }
}

}  // namespace

float random_at(ivec2 cell, int seed) {
    return float(hash_cell(cell, seed) >> 8) / float(1 << 24);
}

float noise(vec2 uv, ivec2 cells, int seed) {
    // Shifted by the seed, or all octaves would be zero at the same points.
    const vec2 p = glm::fract(uv + random_pair({0, 0}, seed)) * vec2(cells);
    const ivec2 low = glm::min(ivec2(p), cells - 1);
    const ivec2 high(low.x + 1 == cells.x ? 0 : low.x + 1, low.y + 1 == cells.y ? 0 : low.y + 1);
    const vec2 f = p - vec2(low);
    const vec2 t = f * f * f * (f * (6.0F * f - 15.0F) + 10.0F);
    const auto slope = [&](int x, int y, vec2 corner) {
        return glm::dot(random_pair({x, y}, seed) - 0.5F, f - corner);
    };
    return 3.2F * glm::mix(glm::mix(slope(low.x, low.y, {0, 0}), slope(high.x, low.y, {1, 0}), t.x),
                           glm::mix(slope(low.x, high.y, {0, 1}), slope(high.x, high.y, {1, 1}), t.x), t.y);
}

float fbm(vec2 uv, ivec2 cells, int octaves, int seed, float gain) {
    float sum = 0;
    float power = 0;
    float weight = 1;
    for (int i = 0; i < octaves; ++i) {
        sum += weight * noise(uv, cells * (1 << i), 31 * seed + i);
        power += square(weight);
        weight *= gain;
    }
    return sum / std::sqrt(power);
}

vec2 warp(vec2 uv, ivec2 cells, int octaves, float amount, int seed) {
    return uv + amount * vec2(fbm(uv, cells, octaves, seed + 1000), fbm(uv, cells, octaves, seed + 2000));
}

Cell worley(vec2 uv, int cells, int seed) {
    Cell nearest{infinity, 0, 0};
    float second = infinity;
    visit_neighbours(uv, cells, seed, [&](ivec2 cell, vec2 offset) {
        const float distance = glm::length(offset);
        second = glm::min(second, glm::max(distance, nearest.distance));
        if (distance < nearest.distance) nearest = {distance, 0, random_at(cell, seed + 1)};
    });
    nearest.border = second - nearest.distance;
    return nearest;
}

float scratches(vec2 uv, int cells, float width, int seed) {
    float deepest = 0;
    visit_neighbours(uv, cells, seed, [&](ivec2 cell, vec2 offset) {
        const vec2 half = 1.4F * (random_pair(cell, seed + 1) - 0.5F);
        const float along = glm::clamp(glm::dot(offset, half) / glm::max(glm::dot(half, half), 1e-6F), -1.0F, 1.0F);
        const float across = glm::length(offset - along * half) / float(cells);
        deepest = glm::max(deepest, ramp(width, 0, across) * (1 - square(along)) * random_at(cell, seed + 2));
    });
    return deepest;
}

Slab lay_slabs(vec2 uv, ivec2 count, float shift, float scatter, float radius) {
    vec2 p = glm::fract(uv) * vec2(count);
    p.x += shift * std::floor(p.y) + scatter * random_at({0, int(p.y)}, 77);
    const vec2 offset = (glm::fract(p) - 0.5F) / vec2(count);
    return {wrap_cell(ivec2(p), count), offset, -rounded_box_distance(offset, 0.5F / vec2(count), radius)};
}

vec3 hex(unsigned color) {
    static const std::array<float, 256> linear = [] {
        std::array<float, 256> table{};
        for (int i = 0; i < 256; ++i) table[i] = srgb_to_linear(float(i) / 255);
        return table;
    }();
    return {linear[color >> 16 & 255], linear[color >> 8 & 255], linear[color & 255]};
}

}  // namespace burnish::generate
