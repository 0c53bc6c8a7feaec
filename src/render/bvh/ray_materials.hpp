#pragma once

#include "scene/materials/material.hpp"

namespace burnish {

#include "lib/ray_layout.glsl"

// A stage's materials as the GPU's rays see them: the base alone, with its maps reduced into one array.
struct RayMaterials {
    std::vector<vec4> texels;    // in whole rows; rays/hit_material.glsl gives their meaning
    std::vector<Image8> layers;  // sRGB, all of one size; the first is white
};

RayMaterials pack_ray_materials(const std::vector<Material>& materials);

// Rays read all of a material's maps where this one is read. It is empty if there are none.
const TextureMap& leading_map(const Material& material);

// Whether most light passes through all of it.
inline bool is_clear(const Material& material) {
    return material.transmission > 0.5F && !material.map(Slot::transmission) && material.metallic < 0.5F;
}

inline std::size_t in_whole_rows(std::size_t texels) {
    return ((texels >> RAY_ROW_BITS) + 1) << RAY_ROW_BITS;
}

}  // namespace burnish
