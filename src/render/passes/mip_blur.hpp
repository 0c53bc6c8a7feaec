#pragma once

#include "gl/program.hpp"
#include "gl/target.hpp"

namespace burnish {

// Fills a texture's mip levels through a tent: glGenerateMipmap's boxes would show in blurred reflections and glass.
inline void blur_into_mips(gl::Programs& programs, const gl::Texture& texture) {
    for (int level = 1; level < texture.spec().levels; ++level) {
        texture.expose_levels(level - 1, level - 1);
        programs.use({"post/halve.frag"}).set("source", texture);
        gl::Target({{texture, level}}).fill();
    }
    texture.expose_levels(0, texture.spec().levels - 1);
}

}  // namespace burnish
