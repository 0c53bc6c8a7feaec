#pragma once

#include <cstddef>

// Input past these is refused before anything is allocated for it.
namespace burnish::limits {

constexpr std::size_t image_texels = std::size_t{32768} * 16384;
constexpr int image_side = 65536;
constexpr std::size_t triangles = 100'000'000;
constexpr std::size_t objects = 4'000'000;  // meshes as placed, each instance counted
constexpr int node_depth = 10'000;
constexpr std::size_t scene_file_bytes = std::size_t{64} << 20;
constexpr int output_side = 16384;
constexpr int frames = 1'000'000;  // in one series

}  // namespace burnish::limits
