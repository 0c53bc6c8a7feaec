#pragma once

#include <array>
#include <glm/gtc/bitfield.hpp>

#include "image/float4.hpp"
#include "image/image.hpp"

namespace burnish {

struct GatherPoint {
    vec3 position;
    vec3 normal;
    float spacing;  // of the lattice, on a surface here that faces the camera
    ivec2 place;
    float nearness = 0;  // of the surfaces that it sees, in inverse spacings
};

constexpr float fewest_samples = 2;  // of each point, so that it has a variance

// Points take their samples in this order, so that neighbours' are stratified together (Ahmed and Wonka 2020).
inline std::uint32_t morton_index(ivec2 place) {
    return glm::bitfieldInterleave(std::uint16_t(place.x), std::uint16_t(place.y));
}

// Points on a grid, most of whose places may be empty.
struct Lattice {
    std::vector<GatherPoint> points;
    Pixels<int> indices;  // negative where there is no point

    // In opposite pairs.
    static constexpr std::array<ivec2, 8> around{
        {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};

    int at(ivec2 place) const {
        const bool inside = place.x >= 0 && place.y >= 0 && place.x < indices.width && place.y < indices.height;
        return inside ? indices.at(place.x, place.y) : -1;
    }

    // The point at a place, or else one beside it.
    int nearest(ivec2 place) const {
        int index = at(place);
        for (std::size_t i = 0; i < around.size() && index < 0; ++i) index = at(place + around[i]);
        return index;
    }

    void add(const GatherPoint& point) {
        indices.at(point.place.x, point.place.y) = int(points.size());
        points.push_back(point);
    }
};

// The means of what a point's rays found. See LightSampler.
struct AmbientEstimate {
    Float4 sky{};       // the last is 1
    Float4 arriving{};  // of the sky; the last is the share of the rays that reach it
    Float4 bounce{};    // the last is its luminance
    Float4 variance{};  // of guide()

    Float4 guide() const { return __builtin_shufflevector(arriving, bounce, 3, 7, 3, 7); }
    void add(const AmbientEstimate& other, Float4 weight) {
        sky += weight * other.sky;
        arriving += weight * other.arriving;
        bounce += weight * other.bounce;
    }
};

// The same for four broad lights.
struct ShadowEstimate {
    Float4 cosines{};
    Float4 lost{};
    Float4 variance{};

    Float4 guide() const { return lost; }
    void add(const ShadowEstimate& other, Float4 weight) {
        cosines += weight * other.cosines;
        lost += weight * other.lost;
    }
};

// One estimate for each point of a lattice.
struct GatherEstimates {
    std::vector<AmbientEstimate> ambient;
    std::vector<std::vector<ShadowEstimate>> shadows;  // by layer
};

// Blurs along each surface until neighbours differ by more than their noise, so that contact shadows stay.
void filter_gather(const Lattice& lattice, GatherEstimates& estimates);

}  // namespace burnish
