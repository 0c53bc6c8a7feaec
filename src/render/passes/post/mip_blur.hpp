#pragma once

#include "gl/program.hpp"
#include "gl/target.hpp"

namespace burnish {

// Fills a texture's mip levels through a tent: generate_mips()'s boxes would show in blurred reflections and glass.
inline void blur_into_mips(gl::Programs& programs, gl::Texture& texture) {
    texture.draw_mips([&](int level) {
        programs.use({"post/halve.frag"}).set(samplers::source, texture);
        gl::Target({{texture, level}}).fill();
    });
}

}  // namespace burnish
