#include "render/passes/screen/occlusion_pass.hpp"

namespace burnish {

ScreenLight OcclusionPass::draw(const Frame& frame, GpuStage& stage, const Illumination& light) {
    const ivec2 size = half_size(frame);
    const auto layers_for = [](int maps) { return glm::max(count_shadow_layers(maps), 1); };
    const int layers = layers_for(int(light.lights.casters.size()));
    bounce_.ensure({size, gl::Format::rgba16f});
    for (Masks* masks : {&result_, &halfway_}) {
        masks->occlusion.ensure({size, gl::Format::r8});
        masks->shadows.ensure({size, gl::Format::rgba8, gl::Shape::array, layers});
    }
    surfaces_.draw_opaque(frame, stage, size, MaterialPart::coverage);
    gl::ProgramSpec sampling{"screen/sample.frag"};
    sampling.define_if(frame.settings().transport.global_illumination, macros::GTAO);

    // A sliver too thin for half size is lit as if in the open.
    gl::Target({bounce_}).clear({0, 0, 0, 1});
    for (int layer = 0; layer < layers; ++layer) {
        const gl::Attachment shadows{result_.shadows, 0, layer};
        gl::Target({shadows}).clear(vec4(1));
        if (layer >= layers_for(light.lights.summary.soft_shadows)) continue;
        gl::Target({result_.occlusion}).clear(vec4(1));
        surfaces_.bind(light.use(frame, sampling).set(uniforms::ShadowLayer{layer}));
        surfaces_.fill_covered({result_.occlusion, shadows, bounce_});
        blur(frame, layer);
    }
    return {surfaces_.texture(), bounce_, result_.occlusion, result_.shadows};
}

void OcclusionPass::blur(const Frame& frame, int layer) const {
    const gl::Program& program = frame.use({"screen/denoise.frag"});
    surfaces_.bind(program.set(samplers::screen_bounce, bounce_).set(uniforms::ShadowLayer{layer}));
    const auto blur_along = [&](ivec2 axis, const Masks& from, const Masks& to) {
        program.set(uniforms::BlurAxis{axis, PATTERN_RADIUS});
        program.set(samplers::noisy_occlusion, from.occlusion).set(samplers::noisy_shadows, from.shadows);
        surfaces_.fill_covered({to.occlusion, {to.shadows, 0, layer}});
    };
    blur_along({1, 0}, result_, halfway_);
    blur_along({0, 1}, halfway_, result_);
}

}  // namespace burnish
