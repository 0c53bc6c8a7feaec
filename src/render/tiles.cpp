#include "render/tiles.hpp"

#include "gl/device.hpp"

namespace burnish {
namespace {

// OpenGL does not say how much memory there is. A frame takes about 140 bytes a pixel.
constexpr int most_whole_pixels = 2560 * 1600;
constexpr int usual_tile_side = 1024;  // smaller than that, as the whole picture is in memory too
constexpr int least_margin = 192;      // a little more than bloom reaches
// Corners lie on this grid, so that every tile has the same patterns of noise and the same texels of bloom.
constexpr int tile_grid = 16;

int down_to_grid(int pixels) {
    return glm::max(pixels / tile_grid, 1) * tile_grid;
}

}  // namespace

std::vector<Tile> split_into_tiles(const Settings& settings) {
    const ivec2 size(settings.picture.width, settings.picture.height);
    const int asked = settings.raster.tile_size;
    const int largest = gl::limits().texture_size;
    const int longest = glm::max(size.x, size.y);
    if (longest <= largest && (asked > 0 ? longest <= asked : size.x * size.y <= most_whole_pixels))
        return {whole_picture(size)};

    const int wanted = glm::min(asked > 0 ? asked : usual_tile_side, largest);
    const int margin = glm::max(down_to_grid(wanted / 8), least_margin);
    const int most = down_to_grid(glm::min(wanted, largest - 2 * margin));
    const ivec2 count = (size + most - 1) / most;
    const ivec2 side = (size + count * tile_grid - 1) / (count * tile_grid) * tile_grid;  // even, and so the smallest
    std::vector<Tile> tiles;
    for (int y = 0; y < size.y; y += side.y) {
        for (int x = 0; x < size.x; x += side.x) {
            const ivec2 corner(x, y);
            const ivec2 end = glm::min(corner + side, size);
            const ivec2 low = glm::max(corner - margin, 0);
            tiles.push_back({{low, glm::min(end + margin, size) - low}, {corner, end - corner}, margin});
        }
    }
    return tiles;
}

}  // namespace burnish
