#include "render/passes/surface_shader.hpp"

namespace burnish {
namespace {

constexpr int forward_shadow_taps = 12;  // where no blur follows

gl::ProgramSpec surface_program(const Frame& frame, const Material& material) {
    const Settings& settings = frame.settings();
    gl::ProgramSpec spec{
        "surface/surface.frag", {{"VIEW", std::to_string(int(settings.view.kind))}}, "surface/mesh.vert"};
    static const std::vector<std::string>& views = find_field(settings_fields(), "view").choices;
    for (std::size_t i = 0; i < views.size(); ++i) spec.defines["VIEW_" + macro_name(views[i])] = std::to_string(i);
    if (settings.view.kind >= View::d && settings.view.kind <= View::f)
        spec.defines["TERM_VIEWS"] = "surface/lab/term_views.glsl";
    return spec.define_if(settings.raster.specular_aa, "SPECULAR_AA")
        .define_if(settings.transport.ao || material.map(Slot::occlusion), "OCCLUSION");
}

void draw_with(const SurfaceShader& shader, const Shading& shading, const Selection& selection,
               const SurfaceShader::Extras& extras) {
    const Frame& frame = shader.frame;
    const auto program = [&](const Material& material) {
        gl::ProgramSpec spec = surface_program(frame, material);
        shader.light.define(spec, forward_shadow_taps);
        extras.define(spec);
        shader.models.define(spec, material.own_shading ? material.shading : shading);
        return spec;
    };
    const auto bind = [&](const gl::Program& bound) {
        shader.light.bind(frame, bound);
        extras.bind(bound);
        bound.set("exposure", frame.exposure())
            .set("brightest", frame.output == Output::display ? gl::largest_half : std::numeric_limits<float>::max())
            .set("depth_range", frame.depth_range)
            .set("view_level", frame.settings().view.level);
    };
    shader.stage.draw(frame, selection, {.program = program, .bind = bind, .far_first = extras.far_first});
}

}  // namespace

void SurfaceShader::draw(const std::function<bool(const Instance&, const Material&)>& wanted,
                         const Extras& extras) const {
    const Selection selection = camera_selection(frame, wanted);
    for_each_side(frame.settings(), frame.size(),
                  [&](const Shading& shading) { draw_with(*this, shading, selection, extras); });
}

}  // namespace burnish
