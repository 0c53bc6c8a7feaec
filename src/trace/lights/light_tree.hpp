#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace burnish {

// A point that light is sought for. With no normal, it takes light from every side.
struct LitPoint {
    vec3 position{0};
    vec3 normal{0};
};

// Where one or more sources are, how bright, and which way they shine.
struct LightBounds {
    Bounds box;
    float intensity = 0;
    vec3 axis{0, 1, 0};
    float spread = pi;       // the angle from the axis within which they are at their brightest
    float fade = 0.5F * pi;  // the further angle over which they go out
    float range = infinity;

    void add(const LightBounds& other);
};

// Picks one of many sources by what it may bring to a point, in time that grows with the logarithm of their number
// (Conty Estevez and Kulla 2018).
class LightTree {
public:
    LightTree() = default;
    explicit LightTree(const std::vector<LightBounds>& sources);

    struct Choice {
        std::uint32_t source = 0;
        float chance = 0;  // 0 where none can light the point
        float rest = 0;    // of the random number, as uniform as it was
    };
    Choice pick(const LitPoint& point, float u) const;

    // With which pick() gives it.
    float chance(const LitPoint& point, std::uint32_t source) const;

private:
    struct Node {
        vec3 center{0};
        float radius = 0;
        vec3 axis{0};
        float intensity = 0;
        vec2 spread{0};  // its cosine and sine
        float cos_fade = 0;
        float range = 0;
        std::uint32_t children = 0;  // the first of two, or 0 in a leaf
        std::uint32_t source = 0;
        std::uint32_t parent = 0;

        float importance(const LitPoint& point) const;
    };

    LightBounds build(std::uint32_t node, const std::vector<LightBounds>& sources, std::span<std::uint32_t> order);
    // Of the first child and the second.
    vec2 shares(const Node& node, const LitPoint& point) const;

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> leaves_;  // by source
};

}  // namespace burnish
