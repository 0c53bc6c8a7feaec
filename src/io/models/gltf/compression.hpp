#pragma once

#include <map>

#include "io/models/gltf/document.hpp"

namespace burnish::gltf {

// The buffer view that an EXT_meshopt_compression object describes.
std::string decode_meshopt(const Json& extension, std::string_view compressed);

struct DracoMesh {
    std::size_t vertex_count = 0;
    std::vector<std::uint32_t> indices;
    std::map<std::string, std::string> attributes;  // packed, each in its accessor's component type
};

// What a primitive's KHR_draco_mesh_compression object holds.
DracoMesh decode_draco(const Document& document, const Json& primitive, const Json& extension);

}  // namespace burnish::gltf
