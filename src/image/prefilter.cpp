// A lobe has a narrow peak and a long tail. So it is cut into rings, each twice as wide as the last, and each ring is
// summed over a panorama of half the size. Along a row of a panorama, every texel has the same weights.
#include "image/prefilter.hpp"

#include <array>
#include <bit>

#include "image/float4.hpp"
#include "image/panorama.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr int narrowest_panorama = 64;  // which takes all that is left of the lobe
constexpr float ring_texels = 6;        // the outer radius of a ring

// The part of a lobe between two angles. It fades in up to the first, and out up to the second.
struct LobeRing {
    float roughness;
    float inner = 0;
    float outer = infinity;

    float weight(float angle) const {
        const auto beyond = [&](float edge) { return edge > 0 ? glm::smoothstep(0.5F, 1.0F, angle / edge) : 1; };
        return (beyond(inner) - beyond(outer)) * prefilter_weight(std::cos(angle), square(square(roughness)));
    }

    float reach() const { return glm::min(outer, 0.5F * pi); }

    float integral() const {
        constexpr int steps = 512;  // crowded at the peak
        float sum = 0;
        for (int i = 0; i < steps; ++i) {
            const float t = (float(i) + 0.5F) / steps;
            const float angle = reach() * t * t * t;
            sum += weight(angle) * std::sin(angle) * 3 * t * t;
        }
        return 2 * pi * reach() * sum / steps;
    }
};

// Two texels of a row, as far to each side of the row's first.
struct RingTap {
    const Float4* left;
    const Float4* right;
    float weight;
};

// The ring's mean about each texel of one row. The rows of `wrapped` have half a turn more at each end.
std::vector<Float4> average_row(const Pixels<Float4>& wrapped, const LobeRing& ring, int y) {
    const ivec2 size(wrapped.width / 2, wrapped.height);
    const float step = pi / float(size.y);
    const int rows = int(ring.reach() / step);
    const vec2 own = unit_circle((float(y) + 0.5F) * step);
    std::vector<RingTap> taps;
    float total = 0;
    for (int from = glm::max(y - rows, 0); from <= glm::min(y + rows, size.y - 1); ++from) {
        const float sines = own.y * std::sin((float(from) + 0.5F) * step);
        const float solid_angle = panorama_solid_angle(size, from);
        for (int shift = 0; shift <= size.y; ++shift) {
            // The haversine formula keeps the digits of a small angle.
            const auto haversine = [&](int texels) { return square(std::sin(0.5F * step * float(texels))); };
            const float angle = 2 * std::asin(std::sqrt(saturate(haversine(from - y) + sines * haversine(shift))));
            if (angle > ring.reach()) break;
            const float weight = ring.weight(angle) * solid_angle * (shift % size.y == 0 ? 0.5F : 1);
            if (weight > 0)
                taps.push_back({&wrapped.at(size.y - shift, from), &wrapped.at(size.y + shift, from), weight});
            total += 2 * weight;
        }
    }
    std::vector<Float4> means;
    for (std::size_t x = 0; x < std::size_t(size.x); x += 8) {
        std::array<Float4, 8> sums{};  // few enough to stay in registers
        for (const auto& [left, right, weight] : taps) {
#pragma GCC unroll 8
            for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += weight * ((left + x)[i] + (right + x)[i]);
        }
        for (const Float4 sum : sums) means.push_back(total > 0 ? sum / total : sum);
    }
    return means;
}

// The sum over the lobe from `inner` outwards.
Image sum_rings(const Image& panorama, float roughness, float inner) {
    const bool last = panorama.width <= narrowest_panorama;
    const LobeRing ring{roughness, inner, last ? infinity : ring_texels * pi / float(panorama.height)};
    const Image further =
        last ? Image() : sum_rings(resize_panorama(panorama, panorama.size() / 2), roughness, ring.outer);

    Pixels<Float4> wrapped(panorama.size() * ivec2(2, 1), Float4{});
    for (int y = 0; y < wrapped.height; ++y) {
        for (int x = 0; x < wrapped.width; ++x)
            wrapped.at(x, y) = to_float4({vec3(panorama.at((x + panorama.height) & (panorama.width - 1), y)), 1});
    }
    const float integral = ring.integral();
    Image sums(panorama.size());
    parallel_for(std::size_t(sums.height), [&](std::size_t y) {
        for (int x = 0; const Float4 mean : average_row(wrapped, ring, int(y))) {
            const vec4 rest = last ? vec4(0) : sample_panorama(further, (vec2(x, y) + 0.5F) / vec2(sums.size()));
            sums.at(x++, int(y)) = to_vec4(integral * mean) + rest;
        }
    });
    return sums;
}

}  // namespace

int prefiltered_width(float roughness, int most_width) {
    const float needed = 4 * pi / square(roughness);  // four texels to the lobe's radius, which is twice alpha
    return glm::max(int(std::bit_ceil(unsigned(glm::min(needed, float(most_width))))), narrowest_panorama);
}

float prefilter_integral(float roughness) {
    return LobeRing{roughness}.integral();
}

Image prefilter_panorama(const Image& panorama, float roughness, int most_width) {
    const int width = prefiltered_width(roughness, most_width);
    Image sums = sum_rings(resize_panorama(panorama, {width, width / 2}), roughness, 0);
    for (vec4& sum : sums.texels) sum /= sum.a;
    return sums;
}

}  // namespace burnish
