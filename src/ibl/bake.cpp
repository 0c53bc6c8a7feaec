#include "ibl/bake.hpp"

#include <algorithm>
#include <cstring>
#include <functional>

#include "ibl/lighting.hpp"
#include "image/panorama.hpp"
#include "scene/materials/albedo_tables.hpp"

namespace burnish {
namespace {

constexpr int baked_irradiance_size = 32;

std::array<float, 9> harmonic_basis(vec3 d) {
    std::array basis{1.0F, d.y, d.z, d.x, d.x * d.y, d.y * d.z, 3 * d.z * d.z - 1, d.x * d.z, d.x * d.x - d.y * d.y};
    std::ranges::transform(basis, harmonic_scales(), basis.begin(), std::multiplies());
    return basis;
}

std::array<vec3, 9> project_harmonics(const CubeImage& cube) {
    std::array<vec3, 9> sums{};
    const int size = cube[0].width;
    for (int face = 0; face < 6; ++face) {
        for (int i = 0; i < size * size; ++i) {
            const vec3 d = cube_direction(face, (vec2(i % size, i / size) + 0.5F) / float(size));
            const float solid_angle = square(2.0F / float(size)) * std::pow(max_component(glm::abs(d)), 3.0F);
            const auto basis = harmonic_basis(d);
            for (std::size_t k = 0; k < sums.size(); ++k)
                sums[k] += vec3(cube[face].texels[i]) * basis[k] * solid_angle;
        }
    }
    return sums;
}

Lighting bake_for_saving(const Environment& environment, int size, int max_key_lights,
                         const std::vector<float>& roughness) {
    const KeyLightUse use = max_key_lights > 0 ? KeyLightUse::apart : KeyLightUse::baked;
    return bake_lighting(environment.radiance, {size, use, max_key_lights, baked_irradiance_size, roughness});
}

CubeImage reoriented_cube(const CubeImage& cube, const mat3& to_world) {
    CubeImage result = cube;
    const int size = cube[0].width;
    for (int face = 0; face < 6; ++face) {
        for (int i = 0; i < size * size; ++i) {
            const CubePoint from =
                cube_point(to_world * cube_direction(face, (vec2(i % size, i / size) + 0.5F) / float(size)));
            const ivec2 texel(from.uv * float(size));
            result[face].texels[i] = cube[from.face].at(texel.x, texel.y);
        }
    }
    return result;
}

}  // namespace

std::array<float, 9> harmonic_scales() {
    const float k1 = std::sqrt(3 / (4 * pi));
    const float k2 = std::sqrt(15 / (4 * pi));
    return {std::sqrt(1 / (4 * pi)), k1, k1, k1, k2, k2, std::sqrt(5 / (16 * pi)), k2, 0.5F * k2};
}

BakedMaps reoriented(BakedMaps maps, const mat3& to_world) {
    maps.sky = reoriented_cube(maps.sky, to_world);
    maps.irradiance = reoriented_cube(maps.irradiance, to_world);
    for (CubeImage& level : maps.prefiltered) level = reoriented_cube(level, to_world);
    maps.harmonics = project_harmonics(maps.irradiance);
    for (KeyLight& light : maps.key_lights) light.direction = glm::transpose(to_world) * light.direction;
    return maps;
}

std::vector<CubeImage> bake_rough_cubes(const Environment& environment, int size, int max_key_lights,
                                        const std::vector<float>& roughness) {
    std::vector<CubeImage> cubes;
    cubes.reserve(roughness.size());
    for (const float each : roughness) {
        // A chain starts with a mirror, so this is the second level of one.
        cubes.push_back(bake_for_saving(environment, 2 * size, max_key_lights, {0, each}).prefiltered[1]);
    }
    return cubes;
}

BakedMaps bake_maps(const Environment& environment, int size, int max_key_lights, const std::vector<float>& roughness) {
    Lighting lighting = bake_for_saving(environment, size, max_key_lights, roughness);
    BakedMaps maps{.irradiance = std::move(lighting.irradiance),
                   .prefiltered = std::move(lighting.prefiltered),
                   .key_lights = lighting.key_lights};
    const int levels = int(maps.prefiltered.size());
    for (int level = 0; level < levels; ++level)
        maps.roughness.push_back(roughness.empty() ? level_roughness(level, levels) : roughness[level]);
    maps.harmonics = project_harmonics(maps.irradiance);
    maps.brdf = Image(ivec2(baked_brdf_table.size));
    std::memcpy(maps.brdf.texels.data(), baked_brdf_table.texels, maps.brdf.texels.size() * sizeof(vec4));
    for (vec4& texel : maps.brdf.texels) texel.b = 0;
    maps.sky = maps.key_lights.empty() ? maps.prefiltered.front() : panorama_to_cube(environment.radiance, size);
    return maps;
}

}  // namespace burnish
