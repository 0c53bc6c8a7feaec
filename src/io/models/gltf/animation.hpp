#pragma once

#include "io/models/gltf/document.hpp"
#include "scene/animation.hpp"

namespace burnish::gltf {

// `scene_indices` gives the scene's node for each of the file's, or -1 for one that is left out.
Animation read_animation(const Document& document, const Json& animation, const std::vector<int>& scene_indices);

// One for each joint.
std::vector<mat4> read_inverse_binds(const Document& document, const Json& skin);

}  // namespace burnish::gltf
