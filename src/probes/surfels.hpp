#pragma once

#include "probes/irradiance_volume.hpp"
#include "trace/geometry/surface.hpp"

// The points on the surfaces from which an irradiance volume's light is gathered.
namespace burnish {

// The cells of an irradiance volume. A bucket is one cell of one of its six blocks.
struct BucketGrid {
    vec3 origin{0};
    float cell_size = 1;
    ivec3 cells{1};

    int cell_count() const { return cells.x * cells.y * cells.z; }
    int bucket(ivec3 cell, int block) const {
        return cell.x + cells.x * (cell.y + cells.y * (cell.z + cells.z * block));
    }

    ivec3 cell_of(int bucket) const {
        return {bucket % cells.x, bucket / cells.x % cells.y, bucket / cells.x / cells.y % cells.z};
    }
    ivec3 strides() const { return {1, cells.x, cells.x * cells.y}; }

    // In cells.
    vec3 place(vec3 position) const { return (position - origin) / cell_size; }

    bool holds(vec3 position) const { return place(position) == glm::clamp(place(position), vec3(0), vec3(cells)); }

    static int block_of(vec3 normal, int axis) { return 2 * axis + int(normal[axis] < 0); }

    int nearest_bucket(vec3 position, vec3 normal) const {
        const vec3 size = glm::abs(normal);
        const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
        return bucket(glm::clamp(ivec3(place(position)), ivec3(0), cells - 1), block_of(normal, axis));
    }

    // Spreads `values` into the buckets that are not `known`, each from its nearest of the same block.
    template <class T>
    void dilate(std::vector<T>& values, std::vector<char> known) const {
        std::vector<ivec4> front;
        front.reserve(values.size());
        for (int i = 0; i < int(values.size()); ++i) {
            if (known[i]) front.emplace_back(cell_of(i), i);
        }
        for (std::size_t next = 0; next < front.size(); ++next) {
            for (int side = 0; side < 6; ++side) {
                const int axis = side / 2;
                const int step = side % 2 == 0 ? 1 : -1;
                ivec4 neighbour = front[next];
                neighbour[axis] += step;
                neighbour.w += step * strides()[axis];
                if (neighbour[axis] < 0 || neighbour[axis] >= cells[axis] || known[neighbour.w]) continue;
                known[neighbour.w] = 1;
                values[neighbour.w] = values[front[next].w];
                front.push_back(neighbour);
            }
        }
    }
};

struct Surfel {
    vec3 position;
    vec3 normal;
    int bucket = 0;
    bool on_ground = false;
    Hit hit;
};

struct SurfelSet {
    BucketGrid grid;
    std::vector<Surfel> surfels;  // sorted by bucket
};

// Spreads about `count` surfels evenly over the surfaces, in a grid as fine as they can fill.
SurfelSet scatter_surfels(const Stage& stage, bool ground, int count);

}  // namespace burnish
