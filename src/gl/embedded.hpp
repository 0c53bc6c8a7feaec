#pragma once

#include <span>
#include <string_view>

namespace burnish::gl {

struct ShaderFile {
    std::string_view name;  // relative to resources/shaders
    std::string_view text;
};

std::span<const ShaderFile> embedded_shaders();

}  // namespace burnish::gl
