#pragma once

#include <cstddef>
#include <span>

#include "gl/shader_source.hpp"
#include "scene/materials/material.hpp"

namespace burnish {

// The shader files that follow from declarations in C++: generated/enums.glsl and generated/material.glsl.
gl::ShaderTexts generate_shaders();

// A material as generated/material.glsl declares it, with the transform of each of its map lookups.
std::vector<std::byte> pack_material(const Material& material, std::span<const mat3> map_transforms);

// A choice, a slot or a layer as shaders name it: brdf-lut becomes BRDF_LUT.
std::string macro_name(std::string_view name);

}  // namespace burnish
