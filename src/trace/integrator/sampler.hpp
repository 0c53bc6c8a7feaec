#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/math.hpp"

namespace burnish {

// Wellons's lowbias32, over a pair.
constexpr std::uint32_t hash_pair(std::uint32_t a, std::uint32_t b) {
    std::uint32_t x = a * 0x9e3779b9U + b + 1;
    x = (x ^ (x >> 16)) * 0x7feb352dU;
    x = (x ^ (x >> 15)) * 0x846ca68bU;
    return x ^ (x >> 16);
}

// Names for Sampler::branch(). Small numbers are left to a path's layers and bounces, so most count down from the top.
namespace streams {
constexpr std::uint32_t ground_shadow = 0, background = ~0U;                                         // of a pixel
constexpr std::uint32_t wavelength = ~0U, roulette = ~1U, subsurface = ~2U, haze = ~3U, pane = ~4U;  // of a path
constexpr std::uint32_t scattered_by_haze = 0;
constexpr std::uint32_t light(std::uint32_t index) {
    return ~5U - index;
}
}  // namespace streams

// One point of a Sobol sequence with hashed Owen scrambling (Burley 2020). Each draw shuffles the sequence anew, so
// draws are independent of each other, and each is stratified over the indices that share a seed.
class Sampler {
public:
    Sampler(std::uint32_t seed, std::uint32_t index) : seed_(seed), reversed_index_(reverse(index)) {}

    // The same point in dimensions of their own, which do not depend on how many draws came before.
    Sampler branch(std::uint32_t name) const {
        Sampler other = *this;
        other.seed_ = hash_pair(name, seed_);
        other.draws_ = 0;
        return other;
    }

    float next() {
        const std::uint32_t key = next_key();
        return fraction(shuffle(key), key * for_x);
    }

    vec2 next_pair() {
        const std::uint32_t key = next_key();
        std::uint32_t index = shuffle(key);
        const float x = fraction(index, key * for_x);
        // Sobol's second matrix is Pascal's triangle modulo 2.
        index ^= (index >> 1) & 0x55555555U;
        index ^= (index >> 2) & 0x33333333U;
        index ^= (index >> 4) & 0x0f0f0f0fU;
        index ^= (index >> 8) & 0x00ff00ffU;
        index ^= index >> 16;
        return {x, fraction(index, key * for_y)};
    }

private:
    // Odd factors, which make a draw's other keys more cheaply than a hash does.
    static constexpr std::uint32_t for_x = 0x9e3779b9U;
    static constexpr std::uint32_t for_y = 0x85ebca6bU;

    static std::uint32_t reverse(std::uint32_t x) {
        x = ((x >> 1) & 0x55555555U) | ((x & 0x55555555U) << 1);
        x = ((x >> 2) & 0x33333333U) | ((x & 0x33333333U) << 2);
        x = ((x >> 4) & 0x0f0f0f0fU) | ((x & 0x0f0f0f0fU) << 4);
        return __builtin_bswap32(x);
    }

    // Laine and Karras's permutation, in which each bit depends only on those below it, then reversed.
    static std::uint32_t scramble(std::uint32_t x, std::uint32_t key) {
        x += key;
        x ^= x * 0x6c50b47cU;
        x ^= x * 0xb82f1e52U;
        x ^= x * 0xc7afe638U;
        x ^= x * 0x8d22f6e6U;
        return reverse(x);
    }

    std::uint32_t next_key() { return hash_pair(seed_, draws_++); }
    std::uint32_t shuffle(std::uint32_t key) const { return scramble(reversed_index_, key); }

    // A product's well-mixed bits are its high ones, and a key's low ones count most.
    static float fraction(std::uint32_t bits, std::uint32_t key) {
        return float(scramble(bits, std::rotl(key, 16)) >> 8) * 0x1p-24F;
    }

    std::uint32_t seed_;
    std::uint32_t reversed_index_;
    std::uint32_t draws_ = 0;
};

// Four points from one, each as uniform as it is. No two lie in the same quarter of either axis.
inline vec2 sibling_point(vec2 u, int index) {
    constexpr std::array<float, 4> across{0, 0.5F, 0.25F, 0.75F};
    constexpr std::array<float, 4> down{0, 0.5F, 0.75F, 0.25F};
    const vec2 moved = u + vec2(across[index], down[index]);
    return moved - vec2(glm::greaterThanEqual(moved, vec2(1)));
}

// The direction at azimuth `turn` (0 to 1) about +Z.
inline vec3 polar_direction(float sine, float cosine, float turn) {
    return {sine * std::cos(2 * pi * turn), sine * std::sin(2 * pi * turn), cosine};
}

// About +Z, with pdf z/π.
inline vec3 sample_cosine(vec2 u) {
    return polar_direction(std::sqrt(u.x), std::sqrt(1 - u.x), u.y);
}

// Uniform over the directions within `height` of +Z along z, whose solid angle is 2π height.
inline vec3 sample_cap(float height, vec2 u) {
    const float drop = height * u.x;
    return polar_direction(std::sqrt(drop * (2 - drop)), 1 - drop, u.y);
}

// Uniform over a triangle, as the weights of its second and third corners.
inline vec2 sample_triangle(vec2 u) {
    return std::sqrt(u.x) * vec2(u.y, 1 - u.y);
}

// The share of a sample that goes to the strategy with pdf `own` (Veach's power heuristic).
inline float mis_weight(float own, float other) {
    return own > 0 ? 1 / (1 + square(other / own)) : 0;
}

// Light arriving from one direction, drawn at random.
struct LightSample {
    vec3 direction{0, 1, 0};
    vec3 radiance{0};
    float pdf = 0;  // by solid angle; 0 where there is no light
    float distance = infinity;
};

// A shadow ray stops short of a wall that its light lies in.
inline float shadow_reach(const LightSample& light) {
    return 0.9999F * light.distance;
}

}  // namespace burnish
