#pragma once

#include "gl/program.hpp"
#include "gl/target.hpp"
#include "ibl/key_lights.hpp"
#include "scene/materials/albedo_tables.hpp"

// The precompute steps, one for each shader in resources/shaders/ibl. Each fills one level of a cube.
namespace burnish {

// Uploads for shaders that look up directions: it wraps in u.
gl::Texture upload_panorama(const Image& panorama);

void panorama_to_cube(gl::Programs& programs, Image panorama, const gl::Texture& cube, int level = 0);

// Convolves a panorama, and up to MAX_SUNS points of light, with the GGX lobe. Roughness 1 gives irradiance over π.
void prefilter(gl::Programs& programs, Image panorama, const std::vector<KeyLight>& suns, float roughness,
               const gl::Texture& cube, int level = 0);

// The size of panorama that prefilter() has use for; a wider one only costs more.
ivec2 prefilter_source_size(float roughness, int face_size);

gl::Texture upload_table(const TableTexture& table, gl::Format format);

}  // namespace burnish
