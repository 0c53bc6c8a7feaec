#include "render/passes/glass_maps.hpp"

#include "render/passes/mip_blur.hpp"

#include <algorithm>

namespace burnish {
namespace {

bool shows_material(const Stage& stage, bool (*test)(const Material&)) {
    return std::ranges::any_of(stage.instances, [&](const Instance& i) { return test(stage.materials[i.material]); });
}

}  // namespace

void GlassMaps::update(const SurfaceShader& shader, const SurfaceBuffers& surfaces, const Backdrop& backdrop,
                       const gl::Texture& depth, const gl::Texture& next_depth) {
    const Frame& frame = shader.frame;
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
    if (shows_material(frame.stage(), has_volume)) draw_back_faces(shader, depth);
}

void GlassMaps::draw_back_faces(const SurfaceShader& shader, const gl::Texture& front_depth) {
    const Frame& frame = shader.frame;
    back_faces_.ensure({frame.size(), gl::Format::rgba32f});
    back_depth_.ensure({frame.size(), gl::Format::depth32f});
    const gl::Target target({back_faces_}, back_depth_);
    target.clear(vec4(0));
    target.clear_depth();
    target.use_depth(gl::Depth::write);

    const auto bind = [&](const gl::Program& program) { program.set(samplers::front_depth, front_depth); };
    shader.stage.draw(
        frame, camera_selection(frame, [](const Instance&, const Material& material) { return has_volume(material); }),
        {.program = [](const Material&) { return mesh_program("transparent/back_faces.frag"); },
         .bind = bind,
         .cull = false});
}

void GlassMaps::bind(const Frame& frame, const gl::Program& program) const {
    const BackgroundSettings& background = frame.settings().background;
    program.set(
        uniforms::Backdrop{plain_background(background), background.kind == Background::blurred ? background.blur : 0});
    program.set(samplers::behind_color, behind_color_)
        .set(samplers::behind_depth, behind_depth_)
        .set(samplers::back_faces, back_faces_);
}

}  // namespace burnish
