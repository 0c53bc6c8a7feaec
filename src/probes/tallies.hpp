#pragma once

#include "probes/surfels.hpp"

// From what the surfels received to an irradiance volume's texels.
namespace burnish {

// Weighted sums over surfels, for one bucket.
struct Tally {
    vec4 bounce{0};      // w is the sum of the weights
    vec2 occlusion{0};   // the blocked ambient luminance, and all of it
    float nearness = 0;  // how close the surfaces around are: the mean of (cell size / distance)² over all rays

    void add(const Tally& other, float weight) {
        bounce += weight * other.bounce;
        occlusion += weight * other.occlusion;
        nearness += weight * other.nearness;
    }
};

// Adds a surfel's tally to the buckets that a shader reads there, with the same weights.
void splat_tally(const BucketGrid& grid, const Surfel& surfel, const Tally& tally, std::vector<Tally>& tallies);

// Blurs the noise away along the surfaces.
void smooth_tallies(const BucketGrid& grid, std::vector<Tally>& tallies);

std::vector<vec4> resolve_tallies(const BucketGrid& grid, const std::vector<Tally>& tallies);

}  // namespace burnish
