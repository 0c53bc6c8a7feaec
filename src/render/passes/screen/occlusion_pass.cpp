#include "render/passes/screen/occlusion_pass.hpp"

namespace burnish {

ScreenLight OcclusionPass::draw(const Frame& frame, const GeometryBuffer& surfaces, const Illumination& light) {
    const ivec2 size = half_size(frame);
    const int layers = glm::max((light.lights.summary.soft_shadows + 3) / 4, 1);
    bounce_.ensure({size, gl::Format::rgba16f});
    for (Masks* masks : {&result_, &halfway_}) {
        masks->occlusion.ensure({size, gl::Format::r8});
        masks->shadows.ensure({size, gl::Format::rgba8, gl::Shape::array, layers});
    }
    const bool gathered = light.probes.has_view;
    gl::ProgramSpec sampling{"screen/sample.frag"};
    sampling.define_if(gathered, macros::GATHERED);
    sampling.define_if(!gathered && frame.settings().transport.global_illumination, macros::GTAO);

    // A sliver too thin for half size is lit as if in the open.
    gl::Target({bounce_}).clear({0, 0, 0, 1});
    for (int layer = 0; layer < layers; ++layer) {
        const gl::Attachment shadows{result_.shadows, 0, layer};
        gl::Target({result_.occlusion, shadows}).clear(vec4(1));
        surfaces.bind(light.use(frame, sampling).set(uniforms::ShadowLayer{layer}));
        surfaces.fill_covered({result_.occlusion, shadows, bounce_});
        blur(frame, surfaces, {layer, gathered && layer == 0 ? light.probes.block.broad : vec4(0)});
    }
    return {surfaces, result_.occlusion, result_.shadows, bounce_};
}

void OcclusionPass::blur(const Frame& frame, const GeometryBuffer& surfaces, const uniforms::ShadowLayer& layer) const {
    const gl::Program& program = frame.use({"screen/denoise.frag"});
    surfaces.bind(program.set(samplers::screen_bounce, bounce_).set(layer));
    const auto blur_along = [&](ivec2 axis, const Masks& from, const Masks& to) {
        program.set(uniforms::BlurAxis{axis, PATTERN_RADIUS});
        program.set(samplers::noisy_occlusion, from.occlusion).set(samplers::noisy_shadows, from.shadows);
        surfaces.fill_covered({to.occlusion, {to.shadows, 0, layer.shadow_layer}});
    };
    blur_along({1, 0}, result_, halfway_);
    blur_along({0, 1}, halfway_, result_);
}

void ScreenLight::bind(const gl::Program& program) const {
    surfaces.bind(program.set(samplers::screen_occlusion, occlusion));
    program.set(samplers::screen_shadows, shadows).set(samplers::screen_bounce, bounce);
}

}  // namespace burnish
