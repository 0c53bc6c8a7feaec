// Each cube is a block of 3 by 2 tiles. Blocks halve from the bottom left up, and the rough ones, which are all of the
// smallest size, run to the right of the last.
#include "ibl/cube_uv.hpp"

#include <algorithm>

#include "ibl/bake.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr int smallest_tile = 16;

// Where three.js's shader turns wholly to the tiles of this size.
float tile_roughness(int tile) {
    return 1 / (1.16F * std::sqrt(float(tile)));
}

// The tiles of a block are +X, +Y, +Z and, above them, -X, -Y, -Z.
vec3 tile_direction(int face, vec2 p) {
    const vec3 directions[] = {{1, p.y, p.x},   {-p.x, 1, -p.y}, {-p.x, p.y, 1},
                               {-1, p.y, -p.x}, {-p.x, -1, p.y}, {p.x, p.y, -1}};
    return directions[face];
}

// A tile's outer texels lie beyond its face, so that bilinear lookups have no seams. `corner` counts from the bottom.
void draw_tiles(Image& atlas, const CubeImage& cube, ivec2 corner, int tile) {
    for (int face = 0; face < 6; ++face) {
        for (int i = 0; i < tile * tile; ++i) {
            const ivec2 texel(i % tile, i / tile);
            const vec2 p = 2.0F * (vec2(texel) - 0.5F) / float(tile - 2) - 1.0F;
            const CubePoint from = cube_point(tile_direction(face, p));
            const ivec2 to = corner + tile * ivec2(face % 3, face / 3) + texel;
            atlas.at(to.x, atlas.height - 1 - to.y) = sample_clamped(cube[from.face], from.uv);
        }
    }
}

}  // namespace

Image bake_cube_uv(const Environment& environment, int size, int max_key_lights) {
    const std::vector<float> rough{0.305F, 0.4F, 1.6F / 3, 2.0F / 3, 0.8F, 1};
    std::vector<float> sharp{0};
    for (int tile = size / 2; tile >= smallest_tile; tile /= 2) sharp.push_back(tile_roughness(tile));

    Image atlas({3 * std::max(size, smallest_tile * int(1 + rough.size())), 4 * size}, vec4(0, 0, 0, 1));
    for (const CubeImage& cube : bake_maps(environment, size, max_key_lights, sharp).prefiltered)
        draw_tiles(atlas, cube, {0, 4 * (size - cube[0].width)}, cube[0].width);
    ivec2 corner(0, 4 * (size - smallest_tile));
    for (const CubeImage& cube : bake_rough_cubes(environment, 2 * smallest_tile, max_key_lights, rough)) {
        corner.x += 3 * smallest_tile;
        draw_tiles(atlas, cube, corner, smallest_tile);
    }
    return atlas;
}

}  // namespace burnish
