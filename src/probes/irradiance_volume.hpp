#pragma once

#include "core/monitor.hpp"
#include "probes/light_sampler.hpp"

namespace burnish {

// The ambient light of the surfaces around the camera, after all bounces: a coarse grid of ambient cubes. It lights
// what the final gather's rays meet, and on the GPU what reflections show.
struct IrradianceVolume {
    static constexpr int side = 21;  // llvmpipe would compile its readers again for a power of two
    static constexpr int size = 6 * side * side * side;

    // Cells are even in contract((position - center) / half_size).
    vec3 center{0};
    vec3 half_size{1};
    // x runs fastest; six blocks stacked along z, for normals +X, -X, +Y, -Y, +Z, -Z.
    std::vector<vec4> texels = std::vector(size, vec4(0, 0, 0, 1));  // as pack_ambient() gives them
    std::vector<vec3> totals = std::vector(size, vec3(0));           // the irradiance over π

    float cell_size() const { return 2 * max_component(half_size) / side; }  // in the middle

    // In cells.
    vec3 place(vec3 position) const;
    int nearest(vec3 position, vec3 normal) const;

    bool operator==(const IrradianceVolume&) const = default;
};

// The light is sampled only where a camera at `eye` can see, directly or by a bounce or two, so the far side of a wall
// has no part in it. With no eye, the camera may be anywhere around the subject.
IrradianceVolume trace_irradiance_volume(const LightSampler& light, std::optional<vec3> eye, int rays,
                                         const Monitor& monitor = {});

}  // namespace burnish
