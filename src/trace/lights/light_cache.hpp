#pragma once

#include <optional>

#include "trace/geometry/surface_cells.hpp"

namespace burnish {

// What a path found beyond one of its vertices.
struct LightRecord {
    vec3 position;
    vec3 normal;
    vec3 light;   // that it brought to the camera
    vec3 weight;  // the same, had the surface stood under a white sky
};

// The mean light on each cell of the surfaces, learnt from whole paths. A path that has been scattered widely, and has
// come far enough not to tell a cell's points apart, ends here. That spares most of its vertices indoors, and their
// noise.
class LightCache {
public:
    explicit LightCache(const std::vector<LightRecord>& records);

    // The radiance of a white surface there, if that is known well enough for a ray of this length.
    std::optional<vec3> find(vec3 position, vec3 normal, float distance) const;

private:
    struct Cell {
        vec3 center{0};
        float radius = infinity;  // the root mean square distance of its records
        vec3 normal{0};           // their mean
        vec3 radiance{0};
    };

    SurfaceCells surfaces_;
    std::vector<Cell> cells_;
};

}  // namespace burnish
