#pragma once

#include <array>
#include <vector>

#include "core/math.hpp"

namespace burnish {

// One number for each pixel, with a margin of zeros so that loops need no edge cases.
class Plane {
public:
    static constexpr int margin = 16;
    static constexpr int strip_width = 64;  // rows are padded to whole strips

    Plane() = default;
    explicit Plane(ivec2 size, float fill = 0)
        : stride_((size.x + strip_width - 1) / strip_width * strip_width + 3 * margin),
          values_(std::size_t(stride_) * (size.y + 3 * margin), fill) {}

    float& at(int x, int y) { return values_[std::size_t(y + margin) * stride_ + x + margin]; }
    const float& at(int x, int y) const { return values_[std::size_t(y + margin) * stride_ + x + margin]; }

private:
    int stride_ = 0;
    std::vector<float> values_;
};

struct Planes {
    std::array<Plane, 3> channels;

    Planes() = default;
    explicit Planes(ivec2 size) : channels{Plane(size), Plane(size), Plane(size)} {}

    vec3 get(int x, int y) const { return {channels[0].at(x, y), channels[1].at(x, y), channels[2].at(x, y)}; }
    void set(int x, int y, vec3 value) {
        for (int c = 0; c < 3; ++c) channels[c].at(x, y) = value[c];
    }
};

// What tells pixels apart.
struct Guides {
    Plane confidence;  // how much a pixel counts as a neighbour; 0 where it shows nothing of this part
    Planes normal;
    Plane albedo;  // the root of its luminance: gloss and creases often follow the texture
    Plane depth;
    Plane depth_slope;       // how far the depth may change from one pixel to the next on the same surface
    Planes pilot;            // the square root of the light, or of an earlier estimate of it
    Planes variance;         // of that
    bool is_ground = false;  // flat and grey: only the confidence and the first channels count
};

struct RegressionWindow {
    int radius;
    int step;  // between the neighbours that are taken
    // The larger, the more two patches of the pilot may differ, in standard deviations, and still count as alike.
    float tolerance;
};

// Two pixels are compared by the patches around them.
constexpr int patch_radius = 1;

// Fits each pixel's neighbours with a plane in screen position, normal and albedo, weighted as by non-local means,
// and gives the plane's value at the pixel (Bitterli et al. 2016).
Planes regress(const Planes& light, const Guides& guides, ivec2 size, const RegressionWindow& window);

}  // namespace burnish
