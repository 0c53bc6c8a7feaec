#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace burnish {

struct SurfacePoint {
    vec3 position;
    vec3 normal;
    std::uint32_t id = 0;  // the caller's
};

// Parts the surfaces into cells, each about as full of the given points as the others, and each facing one way. It is a
// k-d tree over position and normal, so the two sides of a thin wall are apart.
class SurfaceCells {
public:
    // Cells are halved until they hold no more than `most_points`, or points that cannot be told apart.
    SurfaceCells(std::vector<SurfacePoint> points, std::size_t most_points);

    std::size_t size() const { return starts_.size() - 1; }
    std::span<const SurfacePoint> points(std::size_t cell) const {
        return std::span(points_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
    }

    // Every place is in some cell, however far from its points.
    std::size_t find(vec3 position, vec3 normal) const {
        const std::array<float, 6> place{position.x, position.y, position.z, normal.x, normal.y, normal.z};
        const Node* node = nodes_.data();
        while (node->axis != leaf) node = &nodes_[node->index + std::uint32_t(place[node->axis] > node->split)];
        return node->index;
    }

    // Leaves only size() and find() working.
    void free_points() { points_ = std::vector<SurfacePoint>(); }

private:
    static constexpr std::uint32_t leaf = 6;

    struct Node {
        float split = 0;
        std::uint32_t axis : 3 = leaf;
        std::uint32_t index : 29 = 0;  // of its two children, or of its cell
    };

    void divide(std::size_t node, std::span<SurfacePoint> points, std::size_t most_points);

    std::vector<SurfacePoint> points_;
    std::vector<std::size_t> starts_{0};
    std::vector<Node> nodes_{1};
};

}  // namespace burnish
