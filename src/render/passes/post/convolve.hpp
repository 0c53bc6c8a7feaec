#pragma once

#include "gl/program.hpp"
#include "gl/target.hpp"

// Filters that all run in one program.
namespace burnish {

// To half the size, through a tent, so that nothing steps as it moves.
void draw_halved(gl::Programs& programs, const gl::Texture& source, gl::Attachment to);

// One axis of the Gaussian of a level of bloom.
void draw_blurred(gl::Programs& programs, const gl::Texture& source, vec2 axis, int level, gl::Attachment to);

// `base` plus `smaller`, enlarged.
void draw_sum(gl::Programs& programs, const gl::Texture& base, const gl::Texture& smaller, gl::Attachment to);

// Fills a texture's mip levels through the tent: generate_mips()'s boxes would show in blurred reflections and glass.
void blur_into_mips(gl::Programs& programs, gl::Texture& texture);

}  // namespace burnish
