#include "render/passes/glass_maps.hpp"

#include "render/passes/mip_blur.hpp"

#include <algorithm>

#include "image/color.hpp"
#include "trace/surface.hpp"

namespace burnish {
namespace {

bool shows_material(const Stage& stage, bool (*test)(const Material&)) {
    return std::ranges::any_of(stage.instances, [&](const Instance& i) { return test(stage.materials[i.material]); });
}

}  // namespace

void GlassMaps::update(const SurfaceShader& shader, const SurfacePass& surfaces, const Backdrop& backdrop,
                       const gl::Texture& depth, const gl::Texture& next_depth) {
    const Frame& frame = shader.frame;
    if (!shows_material(frame.stage(), is_glass)) return;

    const int levels = shows_material(frame.stage(), is_rough_glass) ? gl::count_levels(frame.size()) : 1;
    behind_color_.ensure({.size = frame.size(), .format = surfaces.color().spec().format, .levels = levels});
    behind_depth_.ensure({.size = frame.size(), .levels = levels});

    gl::ProgramSpec spec{"transparent/snapshot.frag", frame.sample_defines()};
    backdrop.define(spec);
    spec.defines.erase("SKY");  // glass reads it by direction
    const gl::Program& snapshot = frame.programs.use(spec);
    backdrop.bind(frame, snapshot);
    snapshot.set("surfaces", surfaces.color())
        .set("opaque_depth", surfaces.depth())
        .set("next_depth", next_depth)
        .set("depth_range", frame.depth_range);
    gl::Target({behind_color_, behind_depth_}).fill();

    blur_into_mips(frame.programs, behind_color_);
    blur_into_mips(frame.programs, behind_depth_);
    if (shows_material(frame.stage(), has_volume)) draw_back_faces(shader, depth);
}

void GlassMaps::draw_back_faces(const SurfaceShader& shader, const gl::Texture& front_depth) {
    const Frame& frame = shader.frame;
    back_faces_.ensure({frame.size(), GL_RGBA32F});
    back_depth_.ensure({frame.size(), GL_DEPTH_COMPONENT32F});
    const gl::Target target({back_faces_}, back_depth_);
    target.clear(vec4(0));
    target.clear_depth();
    target.test_depth();

    const auto bind = [&](const gl::Program& program) {
        frame.bind_camera(program);
        program.set("front_depth", front_depth);
    };
    shader.stage.draw(
        frame, camera_selection(frame, [](const Instance&, const Material& material) { return has_volume(material); }),
        {.program =
             [](const Material&) {
                 return gl::ProgramSpec{"transparent/back_faces.frag", {}, "surface/mesh.vert"};
             },
         .bind = bind,
         .cull = false});
}

void GlassMaps::bind(const Frame& frame, const gl::Program& program) const {
    const Settings& settings = frame.settings();
    const bool plain = settings.background.kind == Background::color;
    program.set("behind_color", behind_color_)
        .set("behind_depth", behind_depth_)
        .set("behind_far", frame.depth_range.y)
        .set("back_faces", back_faces_)
        .set("plain_backdrop", plain ? vec4(srgb_to_linear(settings.background.color), 1) : vec4(0))
        .set("backdrop_blur", settings.background.kind == Background::blurred ? settings.background.blur : 0);
}

}  // namespace burnish
