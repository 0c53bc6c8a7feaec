#include "render/passes/transparency/solid_glass_pass.hpp"

namespace burnish {

void SolidGlassPass::draw(const SurfaceShader& shader, const SurfaceBuffers& opaque, const Backdrop& backdrop,
                          const GlassMaps& behind, const RayMaps& rays) {
    const Frame& frame = shader.frame;
    const auto wanted = [](const Instance&, const Material& material) { return is_solid_glass(material); };
    fronts_.draw(frame, shader.stage, frame.size(), camera_selection(frame, wanted, MaterialPart::lobe), true);

    gl::ProgramSpec spec{"transparent/refract.frag"};
    spec.define(macros::SKY, 1).define(macros::GROUND, 1);
    if (shows_material(frame.stage(), disperses)) spec.define(macros::DISPERSION_LAYER, "true");
    if (shows_material(frame.stage(), is_rough_glass)) spec.define(macros::ROUGH_GLASS, "true");
    rays.define(spec);
    const gl::Program& tracing = shader.light.use(frame, spec);
    behind.bind(frame, backdrop, tracing);
    rays.bind(tracing);
    fronts_.bind(tracing);
    refracted_.ensure({.size = frame.size(), .format = opaque.color.spec().format, .filter = gl::Filter::nearest});
    gl::Target({refracted_}).clear(vec4(0));
    fronts_.fill_covered({refracted_});

    const gl::Target target({opaque.color}, opaque.depth);
    target.use_depth(gl::Depth::write);
    const auto bind = [&](const gl::Program& program) {
        behind.bind(frame, backdrop, program.set(samplers::refracted_light, refracted_));
    };
    shader.draw(target, wanted, {gl::ProgramSpec().define(macros::TRACED_GLASS, "true"), bind});
}

}  // namespace burnish
