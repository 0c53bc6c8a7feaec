#include "render/passes/transparency/glass_maps.hpp"

#include "render/passes/post/mip_blur.hpp"

#include <algorithm>

namespace burnish {

void GlassMaps::update(const Frame& frame, const SurfaceBuffers& surfaces, const Backdrop& backdrop,
                       const gl::Texture& next_depth) {
    if (!shows_material(frame.stage(), is_glass)) return;

    const int levels = shows_material(frame.stage(), is_rough_glass) ? gl::count_levels(frame.size()) : 1;
    behind_color_.ensure({.size = frame.size(), .format = surfaces.color.spec().format, .levels = levels});
    behind_depth_.ensure({.size = frame.size(), .levels = levels});

    const Radiance without_sky{surfaces.color, {.ground_shade = backdrop.ground_shade}};  // glass reads it by direction
    without_sky.use(frame, {"transparent/snapshot.frag"})
        .set(samplers::opaque_depth, surfaces.depth)
        .set(samplers::next_depth, next_depth);
    gl::Target({behind_color_, behind_depth_}).fill();

    blur_into_mips(frame.programs, behind_color_);
    blur_into_mips(frame.programs, behind_depth_);
}

void GlassMaps::bind(const Frame& frame, const gl::Program& program) const {
    const BackgroundSettings& background = frame.settings().background;
    program.set(
        uniforms::Backdrop{plain_background(background), background.kind == Background::blurred ? background.blur : 0});
    program.set(samplers::behind_color, behind_color_).set(samplers::behind_depth, behind_depth_);
}

}  // namespace burnish
