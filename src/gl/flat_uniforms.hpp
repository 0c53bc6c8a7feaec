#pragma once

#include "gl/shader_source.hpp"

namespace burnish::gl {

// Whether the current context's fragment shaders read a varying much faster than a uniform. Before Mesa 23.1, llvmpipe
// fetches every number of a block once for each pixel, in some 25 instructions.
bool has_slow_uniforms();

// Moves the spec's `busy_blocks` to the vertex shader, which hands their members on as flat varyings. The fragment
// shader keeps its names for them, and the linker drops those that it does not read. It is given nothing from
// a block's first array on.
void flatten_uniforms(const ProgramSpec& spec, std::string& vertex, std::string& fragment);

}  // namespace burnish::gl
