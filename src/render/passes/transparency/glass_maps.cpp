#include "render/passes/transparency/glass_maps.hpp"

#include <array>

#include "render/passes/post/convolve.hpp"

namespace burnish {

void GlassMaps::update(const Frame& frame, const SurfaceBuffers& surfaces, const Backdrop& backdrop,
                       const gl::Texture& next_depth) {
    if (!shows_material(frame.stage(), is_glass)) return;

    const int levels = shows_material(frame.stage(), is_rough_glass) ? gl::count_levels(frame.size()) : 1;
    behind_color_.ensure({.size = frame.size(), .format = surfaces.color.spec().format, .levels = levels});
    behind_depth_.ensure({.size = frame.size(), .levels = levels});

    if (!no_sky_) {
        // Of the kinds that they stand in for, or llvmpipe would compile the shaders again.
        const std::array<std::uint32_t, 8> black{};
        no_sky_ = gl::Texture({.size = {4, 2}, .format = gl::Format::rgb9_e5, .repeats_in_u = true}, black.data());
        no_ground_ = gl::Texture({{3, 3}, gl::Format::r8});
        gl::Target({no_ground_}).clear(vec4(0));
    }

    // Glass reads the sky by direction.
    const Radiance without_sky{surfaces.color, {.ground_shade = completed(backdrop).ground_shade}};
    without_sky.use(frame, {"transparent/snapshot.frag"})
        .set(samplers::opaque_depth, surfaces.depth)
        .set(samplers::next_depth, next_depth);
    gl::Target({behind_color_, behind_depth_}).fill();

    blur_into_mips(frame.programs, behind_color_);
    blur_into_mips(frame.programs, behind_depth_);
}

Backdrop GlassMaps::completed(Backdrop backdrop) const {
    if (backdrop.sky.texture == nullptr) backdrop.sky = {&no_sky_, {.from_stage = mat3(1)}};
    if (backdrop.ground_shade == nullptr) backdrop.ground_shade = &no_ground_;
    return backdrop;
}

void GlassMaps::bind(const Frame& frame, const Backdrop& backdrop, const gl::Program& program) const {
    const BackgroundSettings& background = frame.settings().background;
    Backdrop whole = completed(backdrop);
    whole.sky.block.blur = background.kind == Background::blurred ? background.blur : 0;
    whole.sky.block.plain_color = plain_background(background);
    whole.bind(program);
    program.set(samplers::behind_color, behind_color_).set(samplers::behind_depth, behind_depth_);
}

}  // namespace burnish
