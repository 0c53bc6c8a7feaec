#include "scene/materials/material.hpp"

#include "scene/materials/layers.hpp"

namespace burnish {

SlotInfo slot_info(Slot slot) {
    using enum Texels;
    static constexpr std::array<SlotInfo, slot_count> slots = {{
        {"base_color", color},
        {"normal", vector},
        {"roughness", green},
        {"metallic", blue},
        {"opacity", alpha},
        {"emission", color},
        {"occlusion", red},
        {"specular", alpha},
        {"specular_color", color},
#define MAP(slot, key, texels, label) {#slot, texels},
#include "scene/materials/layers.def"
        {"highlight_color", color},
        {"ambient_color", color},
    }};
    return slots[std::size_t(slot)];
}

const Fields<Material>& material_fields() {
    using M = Material;
    static const Fields<M> all = [] {
        Fields<M> fields = {
            field(&M::base_color, {"base_color", "A dielectric's albedo or a metal's f0", 0, 1, Hint::color}),
            field(&M::opacity, {"opacity", "Coverage, as alpha_mode uses it", 0, 1}),
            field(&M::roughness, {"roughness", "The square root of GGX's alpha", 0, 1}),
            field(&M::metallic, {"metallic", "0 is a dielectric and 1 a metal", 0, 1}),
            field(&M::emission, {"emission", "The colour given off", 0, 1, Hint::color}),
            field(&M::emission_strength,
                  {"emission_strength", "The radiance of white emission", 0, 1e9, Hint::logarithmic}),
            field(&M::normal_strength, {"normal_strength", "Scales the normal map's slopes", -10, 10}),
            field(&M::flip_normal_green,
                  {"flip_normal_green", "Turn the normal map's green over, for one made the DirectX way"}),
            field(&M::occlusion_strength, {"occlusion_strength", "How much of the occlusion map applies", 0, 1}),
            field(&M::tiling, {"tiling", "Repeats of the maps along u and v", 0.001, 1000, Hint::logarithmic}),
            field(&M::alpha_mode, choice("alpha_mode", "What opacity does", {"opaque", "mask", "blend"})),
            field(&M::alpha_cutoff, {"alpha_cutoff", "A mask drops what is less opaque than this; over 1, all", 0, 2}),
            field(&M::double_sided, {"double_sided", "Draw back faces too"}),
            field(&M::unlit, {"unlit", "Show the base colour as it is"}),
            field(&M::ior, {"ior", "The index of refraction, which sets a dielectric's f0", 1, 100, Hint::logarithmic}),
            field(&M::specular, {"specular", "Scales a dielectric's reflection", 0, 1}),
            field(&M::specular_color, {"specular_color", "Scales a dielectric's f0", 0, 100, Hint::color}),
        };
        for (const Layer& layer : material_layers()) {
            for (const Layer::Parameter& parameter : layer.parameters) fields.push_back(parameter.field);
        }
        const Fields<M> classic = {
            field(&M::highlight_color, {"highlight_color", "The classic models' specular colour", 0, 1, Hint::color}),
            field(&M::shininess, {"shininess", "Phong's exponent; 0 derives it and the highlight from roughness and f0",
                                  0, 10000, Hint::logarithmic}),
            field(&M::ambient_color, {"ambient_color", "Scales the classic models' ambient term", 0, 1, Hint::color}),
            field(&M::own_shading, {"own_shading", "Use the shading fields of this material, not the scene's"}),
        };
        fields.insert(fields.end(), classic.begin(), classic.end());
        nest_fields(fields, "", &M::shading, shading_fields());
        return fields;
    }();
    return all;
}

}  // namespace burnish
