#pragma once

#include <array>
#include <functional>
#include <memory>

#include "image/image.hpp"
#include "scene/materials/shading.hpp"

namespace burnish {

enum class Wrap { repeat, clamp, mirror };

// The whole of an image that is held reduced, to save memory.
struct FullImage {
    ivec2 size{0};
    std::function<Image8(int halvings)> decode;  // may read a file, and fail
};

// One image as a material reads it. Loaders convert on the way in (gloss to roughness, height or DirectX normals to
// OpenGL normals), so that a map always means what glTF says. uv (0, 0) is the image's top left.
struct TextureMap {
    std::shared_ptr<const Image8> image;  // null where there is no map
    std::string source;                   // the file it came from, if it has one of its own
    int channel = 0;                      // where a one-number map keeps its value
    int uv_set = 0;
    mat3 transform{1};
    Wrap wrap_u = Wrap::repeat;
    Wrap wrap_v = Wrap::repeat;
    bool nearest = false;
    bool mipmaps = true;
    std::shared_ptr<const FullImage> full;  // null where `image` is all there is

    explicit operator bool() const { return image != nullptr; }
    bool operator==(const TextureMap&) const = default;
};

// In order of importance: a GPU that runs out of texture units drops the last.
enum class Slot {
    base_color,  // rgb, and alpha too
    normal,
    roughness,
    metallic,
    opacity,
    emission,
    occlusion,
    specular,
    specular_color,

#define MAP(slot, ...) slot,
#include "scene/materials/layers.def"
    highlight_color,
    ambient_color,
};
constexpr std::size_t slot_count = std::size_t(Slot::ambient_color) + 1;

// What a map's texels hold: one number, which glTF keeps in this channel; an sRGB colour; or a linear vector.
enum class Texels { red, green, blue, alpha, color, vector };

struct SlotInfo {
    std::string_view name;
    Texels texels;

    bool srgb() const { return texels == Texels::color; }
    bool is_scalar() const { return texels < Texels::color; }
};
SlotInfo slot_info(Slot slot);

enum class AlphaMode { opaque, mask, blend };

// A base colour that a reader guessed at: see staging/guesses.hpp.
struct ColorGuess {
    std::string note;  // empty for none
    vec3 guessed{0};
    std::string guessed_map;
    vec3 stated{0};

    bool operator==(const ColorGuess&) const = default;
};

// glTF's material with its extensions. Colours are linear; a map multiplies the value of the same name.
struct Material {
    std::string name;
    std::string source;  // the preset or texture folder that it started from, if any
    ColorGuess color_guess;

    vec3 base_color{0.8F};
    float opacity = 1;
    float roughness = 0.5F;
    float metallic = 0;
    vec3 emission{0};
    float emission_strength = 1;
    float normal_strength = 1;
    bool flip_normal_green = false;
    float occlusion_strength = 1;
    vec2 tiling{1};  // scales uv before each map's own transform
    AlphaMode alpha_mode = AlphaMode::opaque;
    float alpha_cutoff = 0.5F;
    bool double_sided = false;
    bool unlit = false;
    bool hides_only_sky = false;  // so real time can blend it among the opaque surfaces, and trace its reflections

    float ior = 1.5F;
    float specular = 1;
    vec3 specular_color{1};

#define VALUE(type, member, initial, ...) type member = initial;
#include "scene/materials/layers.def"

    // MTL's Ks, Ns and Ka, for the classic models. While shininess is 0 they follow from the values above.
    vec3 highlight_color{0.5F};
    float shininess = 0;
    vec3 ambient_color{1};

    bool own_shading = false;  // `shading` replaces the scene's
    Shading shading;

    std::array<TextureMap, slot_count> maps;

    TextureMap& map(Slot slot) {
        return maps[std::size_t(slot)];
    }
    const TextureMap& map(Slot slot) const {
        return maps[std::size_t(slot)];
    }
    bool operator==(const Material&) const = default;
};

inline bool has_sheen(const Material& material) {
    return material.sheen_color != vec3(0);
}

inline bool has_volume(const Material& material) {
    return material.transmission > 0 && material.thickness > 0;
}

inline bool disperses(const Material& material) {
    return material.dispersion > 0 && has_volume(material);
}

// Everything but the name, the source and the maps.
const Fields<Material>& material_fields();

}  // namespace burnish
