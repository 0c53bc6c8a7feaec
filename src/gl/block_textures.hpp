#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace burnish::gl {

// Whether the current context's fragment shaders read a texel much faster than a uniform. Before Mesa 23.1, llvmpipe
// fetches each number of a block by itself for every pixel, in code that is also slow to compile.
bool has_slow_uniforms();

// Makes a fragment shader read each std140 block from a buffer texture of the same bytes, in an array of samplers.
// Gives the block of each of its elements, or for a spare one a number.
constexpr std::string_view block_samplers = "block_texels";
std::vector<std::string> read_blocks_from_textures(std::string& code);

}  // namespace burnish::gl
