#pragma once

#include "gl/shader_source.hpp"
#include "scene/shading.hpp"

namespace burnish {

// Turns shading settings into the surface shader's files and macros.
class ShadingModels {
public:
    void define(gl::ProgramSpec& spec, const Shading& shading) const;

    const std::string& error() const { return error_; }

private:
    std::string error_;
};

}  // namespace burnish
