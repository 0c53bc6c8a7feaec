#include "render/bvh/ray_materials.hpp"

#include <algorithm>
#include <array>

#include "core/parallel.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_ray_layers = 256;  // all that OpenGL 3.3 promises

// The maps that go into one layer.
struct LayerSource {
    const TextureMap* color = nullptr;           // for all four channels
    std::array<const TextureMap*, 4> numbers{};  // each multiplies one

    bool is_empty() const { return color == nullptr && std::ranges::count(numbers, nullptr) == 4; }

    // Linear, by the nearest texel.
    vec4 read(vec2 uv) const {
        const auto texel = [&](const TextureMap* map) {
            const ivec2 place = uv * vec2(map->image->size());
            return map->image->at(place.x, place.y);
        };
        vec4 value = color != nullptr ? decode_srgb(texel(color)) : vec4(1);
        for (int c = 0; c < 4; ++c) {
            if (numbers[c] != nullptr) value[c] *= float(texel(numbers[c])[numbers[c]->channel]) / 255;
        }
        return value;
    }

    // Of a few points in one texel of a layer.
    vec4 mean(ivec2 texel, int size, int taps) const {
        vec4 sum(0);
        for (int i = 0; i < taps * taps; ++i)
            sum += read((vec2(texel) + (vec2(i % taps, i / taps) + 0.5F) / float(taps)) / float(size));
        return sum / float(taps * taps);
    }
};

std::array<LayerSource, 3> layer_sources(const Material& material) {
    const auto map = [&](Slot slot) { return material.map(slot) ? &material.map(slot) : nullptr; };
    return {{{map(Slot::base_color), {nullptr, nullptr, nullptr, map(Slot::opacity)}},
             {nullptr, {map(Slot::roughness), map(Slot::metallic), map(Slot::transmission), map(Slot::occlusion)}},
             {map(Slot::emission)}}};
}

Image8 draw_layer(const LayerSource& source, int size) {
    static const auto to_srgb = [] {
        std::array<std::uint8_t, 4096> levels{};
        for (std::size_t i = 0; i < levels.size(); ++i)
            levels[i] = std::uint8_t(std::lround(255 * linear_to_srgb(float(i) / 4095)));
        return levels;
    }();
    Image8 layer{ivec2(size)};
    parallel_for(std::size_t(size), [&](std::size_t y) {
        for (int x = 0; x < size; ++x) {
            const ivec4 value = source.mean({x, y}, size, 2) * vec4(4095, 4095, 4095, 255) + 0.5F;
            layer.at(x, int(y)) = Rgba8(to_srgb[value.r], to_srgb[value.g], to_srgb[value.b], value.a);
        }
    });
    return layer;
}

// `factors` are what each of the three layers is to be multiplied by.
std::array<vec4, MATERIAL_TEXELS> pack_ray_material(const Material& m, vec3 layers,
                                                    const std::array<vec4, 3>& factors) {
    const TextureMap& map = leading_map(m);
    const mat3 rows = glm::transpose(map.transform * mat3(m.tiling.x, 0, 0, 0, m.tiling.y, 0, 0, 0, 1));
    const float cutoff = m.alpha_mode == AlphaMode::mask ? m.alpha_cutoff : m.alpha_mode == AlphaMode::blend ? -1 : 0;
    const vec3 absorption = m.attenuation_distance > 0
                                ? -glm::log(glm::max(m.attenuation_color, 1e-20F)) / m.attenuation_distance
                                : vec3(0);
    return {
        vec4(m.base_color, m.opacity) * factors[0],
        vec4(vec3(m.roughness, m.metallic, m.unlit ? 0 : m.transmission) * vec3(factors[1]), m.unlit ? -1 : m.specular),
        vec4(m.emission * m.emission_strength * vec3(factors[2]), cutoff),
        vec4(absorption, m.ior),
        vec4(rows[0], m.thickness),
        vec4(rows[1], m.dispersion),
        vec4(layers, map.wrap_u == Wrap::clamp ? 1 : 0)};
}

}  // namespace

const TextureMap& leading_map(const Material& material) {
    for (const Slot slot : {Slot::base_color, Slot::opacity, Slot::emission, Slot::roughness, Slot::metallic}) {
        if (material.map(slot)) return material.map(slot);
    }
    return material.map(Slot::transmission);
}

RayMaterials pack_ray_materials(const std::vector<Material>& materials) {
    RayMaterials packed;
    std::vector<LayerSource> sources(1);
    for (const Material& material : materials) {
        vec3 layers(0);
        std::array factors{vec4(1), vec4(1), vec4(1)};
        for (int i = 0; const LayerSource& source : layer_sources(material)) {
            if (!source.is_empty() && sources.size() < most_ray_layers) {
                layers[i] = float(sources.size());
                sources.push_back(source);
            } else if (!source.is_empty()) {
                factors[i] = source.mean({0, 0}, 1, 16);
            }
            ++i;
        }
        const auto texels = pack_ray_material(material, layers, factors);
        packed.texels.insert(packed.texels.end(), texels.begin(), texels.end());
    }
    packed.texels.resize(in_whole_rows(packed.texels.size()));

    // At most a million texels in all.
    const int size = sources.size() == 1 ? 1 : sources.size() <= 16 ? 256 : sources.size() <= 64 ? 128 : 64;
    for (const LayerSource& source : sources) packed.layers.push_back(draw_layer(source, size));
    return packed;
}

}  // namespace burnish
