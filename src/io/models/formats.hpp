#pragma once

#include "core/limits.hpp"
#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

// One reader for each family of formats. `file` says where to look for the files that the bytes refer to; load_model()
// puts its name before their errors.
namespace burnish {

Scene read_gltf(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_obj(std::string bytes, const Path& file, const LoadContext& context);
Scene read_ply(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_stl(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_off(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_3mf(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_with_assimp(std::string_view bytes, const Path& file, const LoadContext& context);

// These need extras.
Scene read_usd(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_cad(std::string_view bytes, const Path& file, const LoadContext& context);  // STEP and IGES
Scene read_ifc(std::string_view bytes, const Path& file, const LoadContext& context);
Scene read_blend(std::string_view bytes, const Path& file, const LoadContext& context);

inline bool is_step_extension(std::string_view extension) {
    return extension == ".step" || extension == ".stp";
}

inline void check_triangle_limit(std::size_t triangles) {
    if (triangles > limits::triangles) fail("{} triangles is over the limit of {}", triangles, limits::triangles);
}

inline void check_depth_limit(int depth) {
    if (depth > limits::node_depth) fail("nodes are nested deeper than the limit of {}", limits::node_depth);
}

}  // namespace burnish
