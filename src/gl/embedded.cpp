#include "gl/embedded.hpp"

namespace burnish::gl {

std::span<const ShaderFile> embedded_shaders() {
    static constexpr ShaderFile files[] = {
#include "embedded_shaders.inc"
    };
    return files;
}

}  // namespace burnish::gl
