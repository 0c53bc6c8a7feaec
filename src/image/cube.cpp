#include "image/cube.hpp"

#include "image/panorama.hpp"
#include "image/resample.hpp"

namespace burnish {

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
