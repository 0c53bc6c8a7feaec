#include "scene/material.hpp"

namespace burnish {

SlotInfo slot_info(Slot slot) {
    static constexpr std::array<SlotInfo, slot_count> slots = {{
        {"base_color", true},
        {"normal", false},
        {"roughness", false},
        {"metallic", false},
        {"opacity", false},
        {"emission", true},
        {"occlusion", false},
        {"specular", false},
        {"specular_color", true},
        {"transmission", false},
        {"thickness", false},
        {"clearcoat", false},
        {"clearcoat_roughness", false},
        {"clearcoat_normal", false},
        {"sheen_color", true},
        {"sheen_roughness", false},
        {"iridescence", false},
        {"iridescence_thickness", false},
        {"anisotropy", false},
        {"highlight_color", true},
        {"ambient_color", true},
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
            field(&M::alpha_cutoff, {"alpha_cutoff", "A mask drops what is less opaque than this", 0, 1}),
            field(&M::double_sided, {"double_sided", "Draw back faces too"}),
            field(&M::unlit, {"unlit", "Show the base colour as it is"}),
            field(&M::ior, {"ior", "The index of refraction, which sets a dielectric's f0", 1, 100, Hint::logarithmic}),
            field(&M::specular, {"specular", "Scales a dielectric's reflection", 0, 1}),
            field(&M::specular_color, {"specular_color", "Scales a dielectric's f0", 0, 100, Hint::color}),
            field(&M::clearcoat, {"clearcoat", "The strength of a varnish layer", 0, 1}),
            field(&M::clearcoat_roughness, {"clearcoat_roughness", "The varnish's roughness", 0, 1}),
            field(&M::clearcoat_normal_strength,
                  {"clearcoat_normal_strength", "Scales the varnish's normal map", -10, 10}),
            field(&M::sheen_color,
                  {"sheen_color", "The colour of a cloth's fibres; black for none", 0, 1, Hint::color}),
            field(&M::sheen_roughness, {"sheen_roughness", "The fibres' roughness", 0, 1}),
            field(&M::transmission, {"transmission", "The share of diffuse light that passes through instead", 0, 1}),
            field(&M::thickness,
                  {"thickness", "Of the volume, in the mesh's units; 0 is a thin wall", 0, 1e6, Hint::logarithmic}),
            field(&M::attenuation_distance,
                  {"attenuation_distance", "White turns to attenuation_color over this; 0 for never", 0, 1e6,
                   Hint::logarithmic}),
            field(&M::attenuation_color, {"attenuation_color", "The colour of the volume", 0, 1, Hint::color}),
            field(&M::dispersion, {"dispersion", "20 over the Abbe number", 0, 20}),
            field(&M::iridescence, {"iridescence", "The strength of a thin film", 0, 1}),
            field(&M::iridescence_ior, {"iridescence_ior", "The film's index of refraction", 1, 4}),
            field(&M::iridescence_thickness,
                  {"iridescence_thickness", "The film's least and greatest thickness in nm", 0, 4000}),
            field(&M::anisotropy, {"anisotropy", "How far highlights stretch along the tangent", 0, 1}),
            field(&M::anisotropy_rotation, {"anisotropy_rotation", "Turns that direction, in radians", -6.3, 6.3}),
            field(&M::highlight_color, {"highlight_color", "The classic models' specular colour", 0, 1, Hint::color}),
            field(&M::shininess, {"shininess", "Phong's exponent; 0 derives it and the highlight from roughness and f0",
                                  0, 10000, Hint::logarithmic}),
            field(&M::ambient_color, {"ambient_color", "Scales the classic models' ambient term", 0, 1, Hint::color}),
            field(&M::own_shading, {"own_shading", "Use the shading fields of this material, not the scene's"}),
        };
        nest_fields(fields, "", &M::shading, shading_fields());
        return fields;
    }();
    return all;
}

}  // namespace burnish
