#pragma once

#include <map>

#include "io/models/geometry.hpp"
#include "io/models/gltf/document.hpp"
#include "io/models/gltf/pointer.hpp"
#include "scene/geometry/mesh.hpp"
#include "scene/staging/animation.hpp"

// The readers of a document's binary data: meshes, animation, and what is compressed.
namespace burnish::gltf {

// One item of a mesh's "primitives", fit to draw. May be called from several threads.
Mesh read_primitive(const Document& document, const Json& primitive, const TangentSpace& space, UvSets sets);

// Equal for primitives that read the same data in the same way.
std::string geometry_key(const Json& primitive);

// By the accessors' counts, without reading them.
std::size_t claimed_triangles(const Document& document, const Json& primitive);

Animation read_animation(Document& document, const Json& animation, const Animatable& animatable);

// One for each joint.
std::vector<mat4> read_inverse_binds(const Document& document, const Json& skin);

// Whether the installed meshoptimizer knows this stream's version.
bool can_decode_meshopt(std::string_view compressed);

// The buffer view that an EXT_meshopt_compression or KHR_meshopt_compression object describes.
std::string decode_meshopt(const Json& extension, std::string_view compressed);

struct DracoMesh {
    std::size_t vertex_count = 0;
    std::vector<std::uint32_t> indices;
    std::map<std::string, std::string> attributes;  // packed, each in its accessor's component type
};

// What a primitive's KHR_draco_mesh_compression object holds.
DracoMesh decode_draco(const Document& document, const Json& primitive, const Json& extension);

}  // namespace burnish::gltf
