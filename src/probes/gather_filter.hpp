#pragma once

#include "image/float4.hpp"
#include "image/image.hpp"

namespace burnish {

struct GatherPoint {
    vec3 position;
    vec3 normal;
    float spacing;  // of the lattice, on a surface here that faces the camera
    ivec2 place;
};

// Points on a grid, most of whose places may be empty.
struct Lattice {
    std::vector<GatherPoint> points;
    Pixels<int> indices;  // negative where there is no point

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

    Float4 guide() const { return Float4{arriving[3], bounce[3]}; }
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
