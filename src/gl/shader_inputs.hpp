#pragma once

#include <array>
#include <string_view>

#include "core/math.hpp"

namespace burnish {

namespace gl {

struct SamplerName {
    std::string_view text;
};

struct MacroName {
    std::string_view text;
};

}  // namespace gl

#include "lib/limits.glsl"

// The namespaces uniforms, samplers, attributes and macros, which cmake/shader_inputs.py makes from the shaders.
#include "shader_inputs.inc"

}  // namespace burnish
