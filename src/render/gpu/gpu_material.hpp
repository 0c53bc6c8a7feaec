#pragma once

#include "gl/program.hpp"
#include "render/gpu/gpu_images.hpp"
#include "trace/geometry/see_through.hpp"

namespace burnish {

// What one texture unit holds.
struct MapUnit {
    ImageStack stack;
    gl::SamplerSpec sampler;
};

// What a material asks of a shader, so that it pays only for the maps and layers that it has.
struct MaterialPlan {
    gl::ProgramSpec program;  // only its macros
    std::vector<std::byte> uniforms;
    std::vector<MapUnit> units;
    int dropped_images = 0;  // that found no unit
};

inline bool is_glass(const Material& material) {
    return material.transmission > 0 && !material.unlit;
}

inline bool is_rough_glass(const Material& material) {
    return is_glass(material) && material.roughness > 0;
}

// Others find its light in the occlusion pass's pictures.
inline bool reads_irradiance_volume(const Material& material) {
    return material.diffuse_transmission > 0 || (is_see_through(material) && !has_volume(material));
}

// Glass that rays are traced through. Like an opaque surface, it hides what is behind it from the camera's passes.
inline bool is_solid_glass(const Material& material) {
    return is_glass(material) && has_volume(material) && material.alpha_mode != AlphaMode::blend;
}

bool has_layers(const Material& material);

// The part of a material that decides where its surface is, for passes that draw only depth.
Material coverage_of(const Material& material);

// That, and the normal and roughness of its outermost lobe, for passes that start rays from it.
Material lobe_of(const Material& material);

MaterialPlan plan_material(const Material& material);

void bind_material(const gl::Program& program, const MaterialPlan& plan, GpuImages& images, int anisotropic_filtering);

}  // namespace burnish
