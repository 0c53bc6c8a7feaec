#pragma once

#include <array>

#include "core/monitor.hpp"
#include "trace/geometry/geometry.hpp"
#include "trace/geometry/surface_cells.hpp"
#include "trace/lights/sky.hpp"

namespace burnish {

// The directions from which the sky reaches one cell of the surfaces: a histogram over patches of equal solid angle.
class SkyOpenings {
public:
    static constexpr ivec2 grid{28, 28};  // over an octahedral map (Clarberg 2008), whose middle is the zenith
    static constexpr int patch_count = grid.x * grid.y;

    // Some of the weights must be over 0.
    explicit SkyOpenings(const std::array<float, patch_count>& weights);

    static vec3 direction_in(int patch, vec2 u);

    vec3 sample(vec2 u) const;
    float pdf(vec3 direction) const;

private:
    static constexpr int pick_count = 255;

    std::array<std::uint16_t, pick_count> picks_{};   // each patch as often as its weight says
    std::array<std::uint8_t, patch_count> counts_{};  // how often that is
};

// The shadow rays that a vertex casts to the sky. A fraction of one is a chance.
struct SkyRays {
    float by_radiance = 0;  // drawn by Sky::sample()
    int by_openings = 0;
    const SkyOpenings* openings = nullptr;

    // Of all of them together, given the sky's own.
    float pdf(vec3 direction, float sky_pdf) const {
        return by_radiance * sky_pdf + (by_openings > 0 ? float(by_openings) * openings->pdf(direction) : 0);
    }
};

// Indoors, nearly every ray to the bright parts of the sky meets a wall. This finds the windows, doors and gaps, by
// casting rays all around from points of the surfaces.
class SkyGuide {
public:
    static constexpr std::size_t points_per_cell = 24;

    SkyGuide(const Geometry& geometry, const Sky& sky, std::vector<SurfacePoint> points, const Monitor& monitor);

    // How to spend about this many rays.
    SkyRays plan(vec3 position, vec3 normal, int rays) const;

private:
    struct Cell {
        std::optional<SkyOpenings> openings;  // none where it sees most of the sky, or nothing of it
        bool is_open = false;
        bool is_sunlit = false;  // its light is mostly from sources too small for a patch
    };

    static Cell explore(const Geometry& geometry, const Sky& sky, std::span<const float> radiances,
                        std::span<const SurfacePoint> points);

    SurfaceCells surfaces_;
    std::vector<Cell> cells_;
    bool is_sealed_ = false;  // no ray found the sky
};

}  // namespace burnish
