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
constexpr std::size_t archive_bytes = std::size_t{8} << 30;  // unpacked
constexpr std::size_t archive_members = 100'000;
constexpr std::size_t nested_archive_bytes = std::size_t{1} << 30;  // as it is held in memory
constexpr int output_side = 16384;
constexpr int frames = 1'000'000;  // in one series

}  // namespace burnish::limits
