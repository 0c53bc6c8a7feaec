#include "render/passes/surfaces/surface_shader.hpp"

#include "gl/display.hpp"

namespace burnish {
namespace {

constexpr int forward_shadow_taps = 12;  // where no blur follows

gl::ProgramSpec surface_program(const Frame& frame) {
    const Settings& settings = frame.settings();
    gl::ProgramSpec spec = mesh_program("surface/surface.frag");
    if (settings.view.kind >= View::d && settings.view.kind <= View::f)
        spec.define(macros::TERM_VIEWS, "surface/lab/term_views.glsl");
    return spec.define(macros::VIEW, int(settings.view.kind))
        .define_if(settings.raster.msaa > 1 && Display::get().is_software(), macros::LATE_DEPTH_TEST)
        .define_if(settings.raster.specular_aa, macros::SPECULAR_AA)
        .define_if(settings.transport.global_illumination, macros::OCCLUSION);
}

void draw_with(const SurfaceShader& shader, const Shading& shading, const Selection& selection,
               const SurfaceShader::Extras& extras) {
    const Frame& frame = shader.frame;
    const auto program = [&](const Material& material) {
        gl::ProgramSpec spec = surface_program(frame);
        shader.light.define(spec, forward_shadow_taps);
        if (reads_irradiance_volume(material)) shader.light.probes.define(spec);
        extras.define(spec);
        shader.models.define(spec, material.own_shading ? material.shading : shading, material);
        return spec;
    };
    const auto bind = [&](const gl::Program& bound) {
        shader.light.bind(bound);
        extras.bind(bound);
        const bool display = frame.output == Output::display;
        bound.set(uniforms::SurfaceTarget{display ? LARGEST_HALF : std::numeric_limits<float>::max(), float(display)});
        bound.set(uniforms::View{frame.settings().view.level});
    };
    shader.stage.draw(frame, selection, {.program = program, .bind = bind, .far_first = extras.far_first});
}

}  // namespace

void SurfaceShader::draw(const gl::Target& target, const std::function<bool(const Instance&, const Material&)>& wanted,
                         const Extras& extras) const {
    const Selection selection = camera_selection(frame, wanted);
    for_each_side(frame.settings(), target, frame.size(),
                  [&](const Shading& shading) { draw_with(*this, shading, selection, extras); });
}

}  // namespace burnish
