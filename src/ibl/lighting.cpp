#include "ibl/lighting.hpp"

#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr ivec2 search_size{1024, 512};     // fine enough to tell a sun from a lamp
constexpr float sun_radius = 2 * pi / 180;  // narrower sources are baked as points
constexpr float unit_over_mean = 16;        // all of a panorama's energy in one texel is then below 65504
constexpr int dropped_levels = 3;           // faces under 8 texels would show as facets

Image at_most(const Image& panorama, ivec2 size) {
    return panorama.width > size.x ? resize_panorama(panorama, size) : panorama;
}

int find_last_level(const KeyLight& light, KeyLightUse use, int levels) {
    if (use == KeyLightUse::apart) return -1;
    if (use == KeyLightUse::baked) return light.angular_radius < sun_radius ? 0 : levels;
    // A lobe narrower than the light mirrors its shape, which no disc can stand for.
    int level = 0;
    while (level + 2 < levels && square(level_roughness(level + 1, levels)) < 0.5F * light.angular_radius) ++level;
    return level;
}

}  // namespace

int prefiltered_levels(int size) {
    const int whole_chain = gl::count_levels(ivec2(size));
    return glm::max(whole_chain - dropped_levels, glm::min(whole_chain, 2));
}

Lighting bake_lighting(gl::Programs& programs, const Image& panorama, const LightingOptions& options) {
    const ivec2 face(options.size);
    const int levels = options.roughness.empty() ? prefiltered_levels(options.size) : int(options.roughness.size());
    const bool baked = options.use == KeyLightUse::baked;
    SplitPanorama split = find_key_lights(at_most(panorama, glm::max(search_size, prefilter_source_size(0, face.x))),
                                          baked ? MAX_SUNS : options.key_lights);

    Lighting lighting{gl::Texture({ivec2(options.irradiance_size), options.format, gl::Shape::cube}),
                      gl::Texture({face, options.format, gl::Shape::cube, 1, levels}),
                      split.mean > 0 ? std::exp2(std::ceil(std::log2(unit_over_mean * split.mean))) : 1};
    std::vector<KeyLight> suns;
    for (const KeyLight& light : split.lights) {
        lighting.last_levels.push_back(find_last_level(light, options.use, levels));
        if (baked && lighting.last_levels.back() == 0)
            suns.push_back({light.direction, light.irradiance / lighting.unit});
    }

    // Each call needs less detail than the one before, so the rest shrinks as it goes.
    const auto source_for = [&](int level, float roughness) {
        const ivec2 size = prefilter_source_size(roughness, lighting.prefiltered.size(level).x);
        if (split.rest.width > size.x) split.rest = resize_panorama(split.rest, size);
        Image source = roughness > 0 && split.rest.width < size.x ? resize_panorama(split.rest, size) : split.rest;
        for (std::size_t i = 0; i < split.lights.size(); ++i) {
            if (level <= lighting.last_levels[i]) restore_key_light(source, split.texels[i]);
        }
        for (vec4& texel : source.texels) texel *= 1 / lighting.unit;
        return source;
    };
    lighting.ambient = at_most(split.rest, {128, 64});
    panorama_to_cube(programs, source_for(0, 0), lighting.prefiltered);
    for (int level = 1; level < levels; ++level) {
        const float roughness = options.roughness.empty() ? level_roughness(level, levels) : options.roughness[level];
        prefilter(programs, source_for(level, roughness), suns, roughness, lighting.prefiltered, level);
    }
    prefilter(programs, source_for(levels - 1, 1), suns, 1, lighting.irradiance);

    if (!baked) lighting.key_lights = split.lights;
    return lighting;
}

}  // namespace burnish
