#pragma once

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

// One reader for each family of formats. `file` says where to look for the files that the bytes refer to; load_model()
// puts its name before their errors.
namespace burnish {

Scene read_gltf(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_obj(std::string bytes, const Path& file, const LoadContext& context);
Scene read_with_assimp(std::string_view bytes, const Path& file, const LoadContext& context);

// Each fails past the limit.
void check_triangle_limit(std::size_t triangles);
void check_depth_limit(int depth);

}  // namespace burnish
