#pragma once

#include "scene/scene.hpp"

namespace burnish {

// Scene files and scripts know an IFC model by the objects, parts and materials that Assimp finds in it, in their
// order. This keeps those of `outline`, and gives them the surfaces of `shapes`, whose nodes are named by their GUIDs.
// `root` is what Assimp called the first node.
Scene reshape_ifc_elements(Scene outline, const std::string& root, const Scene& shapes);

// The material, and if it is Assimp's default, those that have taken its place with IfcConvert's colours.
std::vector<int> with_ifc_heirs(const Scene& scene, int material);

}  // namespace burnish
