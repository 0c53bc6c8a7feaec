#pragma once

#include "probes/surfels.hpp"

// From what the surfels received to an irradiance volume's texels.
namespace burnish {

// Weighted sums over surfels, for one bucket.
struct IrradianceSum {
    vec4 bounce{0};      // w is the sum of the weights
    vec2 occlusion{0};   // the blocked ambient luminance, and all of it
    float nearness = 0;  // how close the surfaces around are: the mean of (cell size / distance)² over all rays

    void add(const IrradianceSum& other, float weight) {
        bounce += weight * other.bounce;
        occlusion += weight * other.occlusion;
        nearness += weight * other.nearness;
    }
};

// Adds a surfel's sample to the buckets that a shader reads there, with the same weights.
void splat_sum(const BucketGrid& grid, const Surfel& surfel, const IrradianceSum& sample,
               std::vector<IrradianceSum>& sums);

// Blurs the noise away along the surfaces.
void smooth_sums(const BucketGrid& grid, std::vector<IrradianceSum>& sums);

std::vector<vec4> resolve_sums(const BucketGrid& grid, const std::vector<IrradianceSum>& sums);

}  // namespace burnish
