#pragma once

#include "io/scene_file/project.hpp"
#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

namespace burnish {

// The value presets, then the bundled texture sets.
std::vector<std::string> material_presets();

// A preset, or a texture set as a folder or a zip. Sets Material::source.
Material load_material(const std::string& name, const LoadContext& context = {});

// Gives one new material to a node and all below it, or with node -1 to everything.
void assign_material(Scene& scene, int node, Material material);

}  // namespace burnish
