#include "render/passes/surfaces/surface_shader.hpp"

#include "gl/display.hpp"

namespace burnish {
namespace {

uniforms::SurfaceTarget surface_target(const Frame& frame) {
    const bool display = frame.output == Output::display;
    const ViewSettings& view = frame.settings().view;
    return {.brightest = display ? LARGEST_HALF : std::numeric_limits<float>::max(),
            .unlit_mark = float(display && view.kind == View::final),
            .view = int(view.kind == View::bloom ? View::final : view.kind),
            .view_level = view.level};
}

gl::ProgramSpec surface_program(const Frame& frame, const Illumination& light, gl::ProgramSpec spec) {
    const RasterSettings& raster = frame.settings().raster;
    spec.fragment = "surface/surface.frag";
    spec.vertex = "surface/mesh.vert";
    spec.define_if(raster.msaa > 1 && Display::get().is_software(), macros::LATE_DEPTH_TEST)
        .define_if(raster.specular_aa, macros::SPECULAR_AA);
    const bool is_final = surface_target(frame).view == int(View::final);
    const bool has_few = is_final && is_bare(frame) && light.lights.few;
    spec.define_if(has_few, macros::FEW_LIGHTS)
        .define_if(has_few || (is_final && gl::prefers_quick_compiles()), macros::FINAL_VIEW);
    return is_bare(frame) ? spec.define(macros::BARE, 1) : light.define(spec);
}

}  // namespace

void SurfaceShader::draw(const gl::Target& target, const std::function<bool(const Instance&, const Material&)>& wanted,
                         const Extras& extras) const {
    const auto bind = [&](const gl::Program& program) {
        light.bind(program.set(surface_target(frame)));
        if (light.lights.few) program.set(*light.lights.few);
        extras.bind(program);
    };
    for_each_side(frame.settings(), target, frame.size(), [&](const Shading& shading) {
        const auto use = [&](const gl::ProgramSpec& spec, const Material& material) -> const gl::Program& {
            return models.use(frame.programs, spec, material.own_shading ? material.shading : shading, material);
        };
        stage.draw(frame, camera_selection(frame, wanted),
                   {surface_program(frame, light, extras.macros), bind, true, extras.far_first, use});
    });
}

bool SurfaceShader::expect(const std::function<bool(const Instance&, const Material&)>& wanted,
                           const gl::ProgramSpec& macros) const {
    bool any = false;
    const auto expect_one = [&](const gl::ProgramSpec& spec, const Material& material) {
        any |= ShadingModels::expect(frame.programs, spec,
                                     material.own_shading ? material.shading : frame.settings().shading, material);
    };
    stage.for_each_program(camera_selection(frame, wanted), surface_program(frame, light, macros), expect_one);
    return any;
}

}  // namespace burnish
