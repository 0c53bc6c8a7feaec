#include "ibl/lighting.hpp"

#include <bit>

#include "image/panorama.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr ivec2 search_size{1024, 512};     // fine enough to tell a sun from a lamp
constexpr float sun_radius = 2 * pi / 180;  // narrower sources are baked as points
constexpr int most_suns = 8;
constexpr int dropped_levels = 3;  // faces under 8 texels would show as facets

Image at_most(const Image& panorama, ivec2 size) {
    return panorama.width > size.x ? resize_panorama(panorama, size) : panorama;
}

int find_last_level(const KeyLight& light, KeyLightUse use, int levels) {
    if (use == KeyLightUse::apart) return -1;
    if (use == KeyLightUse::baked) return light.angular_radius < sun_radius ? 0 : levels;
    // A lobe narrower than the light mirrors its shape, which no disc can stand for.
    int level = 0;
    while (level + 2 < levels && square(level_roughness(level + 1, levels)) < 0.25F * light.angular_radius) ++level;
    return level;
}

// Suns are points, which no panorama resolves.
CubeImage prefilter_cube(const Image& panorama, const std::vector<KeyLight>& suns, float roughness, int size) {
    CubeImage cube = panorama_to_cube(prefilter_panorama(panorama, roughness, 4 * size), size, false);
    const float integral = prefilter_integral(roughness);
    for (const KeyLight& sun : suns) {
        for (int face = 0; face < 6; ++face) {
            for (int i = 0; vec4 & texel : cube[face].texels) {
                const vec3 normal = cube_direction(face, (vec2(i % size, i / size) + 0.5F) / float(size));
                const float weight = prefilter_weight(glm::dot(normal, sun.direction), square(square(roughness)));
                texel += vec4(sun.irradiance * (weight / integral), 0);
                ++i;
            }
        }
    }
    return cube;
}

}  // namespace

int prefiltered_levels(int size) {
    const int whole_chain = int(std::bit_width(unsigned(size)));
    return glm::max(whole_chain - dropped_levels, glm::min(whole_chain, 2));
}

Lighting bake_lighting(const Image& panorama, const LightingOptions& options) {
    const int levels = options.roughness.empty() ? prefiltered_levels(options.size) : int(options.roughness.size());
    const bool baked = options.use == KeyLightUse::baked;
    SplitPanorama split = find_key_lights(at_most(panorama, glm::max(search_size, options.size * ivec2(4, 2))),
                                          baked ? most_suns : options.key_lights);

    Lighting lighting{.mean = split.mean, .ambient = at_most(split.rest, {128, 64})};
    std::vector<KeyLight> suns;
    for (const KeyLight& light : split.lights) {
        lighting.last_levels.push_back(find_last_level(light, options.use, levels));
        if (baked && lighting.last_levels.back() == 0) suns.push_back(light);
    }

    // Each call needs less detail than the one before, so the rest shrinks as it goes.
    const auto source_for = [&](int level, int width) {
        if (split.rest.width > width) split.rest = resize_panorama(split.rest, {width, width / 2});
        Image source =
            level > 0 && split.rest.width < width ? resize_panorama(split.rest, {width, width / 2}) : split.rest;
        for (std::size_t i = 0; i < split.lights.size(); ++i) {
            if (level <= lighting.last_levels[i]) restore_key_light(source, split.texels[i]);
        }
        return source;
    };
    const auto prefiltered = [&](int level, float roughness, int size) {
        return prefilter_cube(source_for(level, prefiltered_width(roughness, 4 * size)), suns, roughness, size);
    };
    lighting.prefiltered.push_back(panorama_to_cube(source_for(0, 4 * options.size), options.size));
    for (int level = 1; level < levels; ++level) {
        const float roughness = options.roughness.empty() ? level_roughness(level, levels) : options.roughness[level];
        lighting.prefiltered.push_back(prefiltered(level, roughness, glm::max(options.size >> level, 1)));
    }
    lighting.irradiance = prefiltered(levels - 1, 1, options.irradiance_size);

    if (!baked) lighting.key_lights = split.lights;
    return lighting;
}

}  // namespace burnish
