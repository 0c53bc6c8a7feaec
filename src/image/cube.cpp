#include "image/cube.hpp"

#include "image/panorama.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

// Towards the poles texels grow so narrow that evenly spread taps would miss them. Blur each row until they cannot.
void widen_polar_texels(Image& panorama) {
    std::vector<dvec4> sums(std::size_t(2) * panorama.width + 1);
    for (int y = 0; y < panorama.height; ++y) {
        const float sine = std::sin(pi * (float(y) + 0.5F) / float(panorama.height));
        const int reach = glm::min(int(0.5F / sine), (panorama.width - 1) / 2);
        if (reach == 0) continue;
        for (int x = 0; x < 2 * panorama.width; ++x) sums[x + 1] = sums[x] + dvec4(panorama.at(x % panorama.width, y));
        for (int x = 0; x < panorama.width; ++x) {
            panorama.at((x + reach) % panorama.width, y) = (sums[x + 2 * reach + 1] - sums[x]) / (2.0 * reach + 1);
        }
    }
}

}  // namespace

CubeImage panorama_to_cube(Image panorama, int size, bool averaged) {
    if (averaged) widen_polar_texels(panorama);
    const int taps = averaged ? 1 + (panorama.width - 1) / (2 * size) : 1;
    const float weight = 1 / float(taps * taps);
    CubeImage cube;
    cube.fill(Image(ivec2(size)));
    parallel_for(
        std::size_t(size), [&](std::size_t row) __attribute__((flatten)) {
            const int y = int(row);
            for (int i = 0; i < square(taps) * ((size + 1) / 2); ++i) {
                const int x = i / square(taps);
                const vec2 uv = (vec2(taps * x + i % taps, taps * y + i / taps % taps) + 0.5F) / float(taps * size);
                // The other faces, and the other half of each, are turns and mirror images of these two.
                const vec2 side = panorama_uv(cube_direction(0, uv));
                const vec2 top = panorama_uv(cube_direction(2, uv));
                const auto add = [&](int face, vec2 place, float mirror) {
                    for (int half = 0; half < (2 * x + 1 < size ? 2 : 1); ++half, place.x = 2 * mirror - place.x) {
                        vec4& texel = cube[face].at(half == 0 ? x : size - 1 - x, y);
                        texel = to_vec4(to_float4(texel) + weight * to_float4(sample_panorama(panorama, place)));
                    }
                };
                for (const auto& [face, turn] : {std::pair(0, 0.0F), {4, 0.25F}, {1, 0.5F}, {5, -0.25F}})
                    add(face, side + vec2(turn, 0), 0.5F + turn);
                add(2, top, 0.25F);
                add(3, 1.0F - top, 0.25F);
            }
        });
    return cube;
}

CubePoint cube_point(vec3 direction) {
    const vec3 extent = glm::abs(direction);
    const int axis = extent.x == max_component(extent) ? 0 : extent.y >= extent.z ? 1 : 2;
    const int face = 2 * axis + (direction[axis] < 0 ? 1 : 0);
    const vec3 p = direction / extent[axis];
    const vec2 on_face[] = {{-p.z, -p.y}, {p.z, -p.y}, {p.x, p.z}, {p.x, -p.z}, {p.x, -p.y}, {-p.x, -p.y}};
    return {face, 0.5F * on_face[face] + 0.5F};
}

Image cube_to_panorama(const CubeImage& cube, int width) {
    // Several lookups a texel, so that a sun one texel wide is neither missed nor counted twice.
    constexpr int taps = 2;
    Image panorama({width, width / 2});
    const vec2 grid = taps * panorama.size();
    std::vector<vec3> horizon(std::size_t(taps) * std::size_t(width));
    for (std::size_t x = 0; x < horizon.size(); ++x)
        horizon[x] = panorama_direction({(float(x) + 0.5F) / grid.x, 0.5F});

    parallel_for(std::size_t(panorama.height), [&](std::size_t row) {
        for (int y = taps * int(row); y < taps * int(row + 1); ++y) {
            const vec3 meridian = panorama_direction({0.5F, (float(y) + 0.5F) / grid.y});
            for (std::size_t x = 0; x < horizon.size(); ++x) {
                const CubePoint point = cube_point({meridian.x * horizon[x].x, meridian.y, meridian.x * horizon[x].z});
                panorama.at(int(x) / taps, int(row)) +=
                    sample_clamped(cube[std::size_t(point.face)], point.uv) / float(taps * taps);
            }
        }
    });
    return panorama;
}

}  // namespace burnish
