#include "ibl/bake.hpp"

#include "gl/display.hpp"
#include "ibl/lighting.hpp"
#include "image/panorama.hpp"

namespace burnish {
namespace {

constexpr int baked_irradiance_size = 32;
constexpr int baked_table_size = 128;

CubeImage read_cube(const gl::Texture& cube, int level, float unit) {
    CubeImage faces;
    for (int face = 0; face < 6; ++face) {
        faces[face] = cube.read(level, face);
        for (vec4& texel : faces[face].texels) texel *= vec4(vec3(unit), 1);
    }
    return faces;
}

std::array<float, 9> harmonic_basis(vec3 d) {
    const float k1 = std::sqrt(3 / (4 * pi));
    const float k2 = std::sqrt(15 / (4 * pi));
    return {std::sqrt(1 / (4 * pi)),
            k1 * d.y,
            k1 * d.z,
            k1 * d.x,
            k2 * d.x * d.y,
            k2 * d.y * d.z,
            std::sqrt(5 / (16 * pi)) * (3 * d.z * d.z - 1),
            k2 * d.x * d.z,
            0.5F * k2 * (d.x * d.x - d.y * d.y)};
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

}  // namespace

BakedMaps bake_maps(const Environment& environment, int size, int max_key_lights) {
    Display::get();
    gl::Programs programs;
    const KeyLightUse use = max_key_lights > 0 ? KeyLightUse::apart : KeyLightUse::baked;
    const Lighting lighting = bake_lighting(programs, environment.radiance,
                                            {size, use, max_key_lights, baked_irradiance_size, gl::Format::rgba32f});
    const gl::Texture table = make_brdf_table(programs, baked_table_size, gl::Format::rgba32f);

    BakedMaps maps{.irradiance = read_cube(lighting.irradiance, 0, lighting.unit), .key_lights = lighting.key_lights};
    const int levels = lighting.prefiltered.spec().levels;
    for (int level = 0; level < levels; ++level) {
        maps.prefiltered.push_back(read_cube(lighting.prefiltered, level, lighting.unit));
        maps.roughness.push_back(level_roughness(level, levels));
    }
    maps.harmonics = project_harmonics(maps.irradiance);
    maps.brdf = table.read();
    for (vec4& texel : maps.brdf.texels) texel.b = 0;
    if (maps.key_lights.empty()) {
        maps.sky = maps.prefiltered.front();
    } else {
        const gl::Texture sky({ivec2(size), gl::Format::rgba32f, gl::Shape::cube});
        panorama_to_cube(programs, environment.radiance, sky);
        maps.sky = read_cube(sky, 0, 1);
    }
    return maps;
}

}  // namespace burnish
