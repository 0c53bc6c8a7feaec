#pragma once

#include <type_traits>

#include "core/math.hpp"

// How much light each lobe reflects. These never change, so program/integrate_tables.cpp makes them during the build.
namespace burnish {

// A square texture of four floats a texel, each taken at the texel's centre.
struct TableTexture {
    int size;
    const float* texels;
};

// The split sum's second factor (Karis 2013): GGX's albedo is f0 A + B. u is n·v and v is roughness. Blue is where the
// lobe's centroid lies between the mirror direction, 0, and the normal, 1.
extern const TableTexture shading_brdf_table;
extern const TableTexture baked_brdf_table;  // the same, finer

// White sheen's albedo, and the means of x, |y| and z over the light that it reflects. u is √n·v and v is roughness.
extern const TableTexture sheen_texture_table;

// A float or a vec2 over the unit cube in N dimensions, with entries on its faces too, and read multilinearly.
template <int N, class T>
struct AlbedoTable {
    using Point = glm::vec<N, float>;

    glm::vec<N, int> size;
    const float* values;  // the first axis runs fastest

    T at(Point point) const { return blend<N - 1>(glm::clamp(point, 0.0F, 1.0F) * Point(size - 1), 0); }

private:
    template <int Axis>
    T blend(const Point& place, int outer) const {
        if constexpr (Axis < 0 && std::is_same_v<T, float>) {
            return values[outer];
        } else if constexpr (Axis < 0) {
            const float* pair = values + std::ptrdiff_t{2} * outer;
            return {pair[0], pair[1]};
        } else {
            const int low = glm::clamp(int(place[Axis]), 0, size[Axis] - 2);
            const int index = outer * size[Axis] + low;
            return glm::mix(blend<Axis - 1>(place, index), blend<Axis - 1>(place, index + 1), place[Axis] - float(low));
        }
    }
};

// The path tracer's. Their first axis is √n·v, as albedos change fastest near the horizon.
extern const AlbedoTable<2, vec2> ggx_table;     // A and B, by roughness
extern const AlbedoTable<2, float> sheen_table;  // by roughness

// A and B, by the root of the view's azimuth in quarter turns from Y, and the roughness along X and along Y.
extern const AlbedoTable<4, vec2> anisotropic_ggx_table;

}  // namespace burnish
