#pragma once

#include <algorithm>
#include <vector>

#include "image/image.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

// A part of a picture that is drawn as a frame of its own. Rectangles are (x, y, width, height) from the bottom left.
struct Tile {
    ivec4 drawn{0};  // with a margin for what looks at its neighbours: occlusion, rough glass and bloom
    ivec4 kept{0};
    int margin = 0;  // 0 for a whole picture
};

inline Tile whole_picture(ivec2 size) {
    return {{0, 0, size}, {0, 0, size}};
}

// One tile, unless the picture is more than the GPU can hold or than `tile_size`.
std::vector<Tile> split_into_tiles(const Settings& settings);

// Both images have their top row first.
template <class Texel>
void paste_tile(const Pixels<Texel>& drawn, const Tile& tile, Pixels<Texel>& picture) {
    for (int y = tile.kept.y; y < tile.kept.y + tile.kept.w; ++y) {
        std::copy_n(&drawn.at(tile.kept.x - tile.drawn.x, drawn.height - 1 - (y - tile.drawn.y)), tile.kept.z,
                    &picture.at(tile.kept.x, picture.height - 1 - y));
    }
}

}  // namespace burnish
