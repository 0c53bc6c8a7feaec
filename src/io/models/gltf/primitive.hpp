#pragma once

#include "io/models/gltf/document.hpp"
#include "scene/mesh.hpp"

namespace burnish::gltf {

// One item of a mesh's "primitives", fit to draw. May be called from several threads.
Mesh read_primitive(const Document& document, const Json& primitive, int tangent_uv_set);

// Equal for primitives that read the same data in the same way.
std::string geometry_key(const Json& primitive);

// By the accessors' counts, without reading them.
std::size_t claimed_triangles(const Document& document, const Json& primitive);

}  // namespace burnish::gltf
