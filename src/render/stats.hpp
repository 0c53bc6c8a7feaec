#pragma once

#include <string>
#include <vector>

namespace burnish {

struct PassTime {
    std::string name;
    double milliseconds;
};

struct FrameStats {
    std::size_t triangles = 0;  // over all passes
    int draws = 0;
    int shadow_maps = 0;           // lights that have one
    int shadow_maps_drawn = 0;     // of those, how many this frame had to draw
    std::vector<PassTime> passes;  // filled by Renderer::time_passes()
};

}  // namespace burnish
