#include "render/passes/screen/occlusion_pass.hpp"

#include <algorithm>

namespace burnish {
namespace {

// The screen need only find what is finer than the irradiance volume; with none, it must reach further.
float occlusion_radius(const Frame& frame, const ProbeMaps& probes) {
    return probes.cell_size > 0 ? 2 * probes.cell_size : 0.2F * frame.stage().radius;
}

bool is_opaque_surface(const Instance& instance, const Material& material) {
    return instance.light < 0 && instance.mesh->topology == Topology::triangles && !is_see_through(material);
}

}  // namespace

const ScreenLight* OcclusionPass::draw_surfaces(const Frame& frame, GpuStage& stage, const LightList& lights,
                                                MaterialPart part) {
    const bool soft_shadows = std::ranges::any_of(lights.all, [](const FrameLight& l) { return l.channel >= 0; });
    if (!(frame.settings().transport.global_illumination || soft_shadows) || frame.stage().bounds.empty())
        return nullptr;
    result_.surfaces.draw(frame, stage, half_size(frame), camera_selection(frame, is_opaque_surface, part));
    return &result_;
}

void OcclusionPass::draw_light(const Frame& frame, const Illumination& light) {
    const ivec2 size = half_size(frame);
    result_.bounce.ensure({size, gl::Format::rgba16f});
    for (gl::Texture* texture : {&result_.occlusion, &halfway_occlusion_}) texture->ensure({size, gl::Format::r8});
    for (gl::Texture* texture : {&result_.shadows, &halfway_shadows_}) texture->ensure({size, gl::Format::rgba8});
    // A sliver too thin for half size is lit as if in the open.
    gl::Target({result_.occlusion, result_.shadows}).clear(vec4(1));
    gl::Target({result_.bounce}).clear({0, 0, 0, 1});

    gl::ProgramSpec spec{"screen/sample.frag"};
    light.define(spec.define_if(frame.settings().transport.global_illumination, macros::GTAO), blurred_shadow_taps);
    light.probes.define(spec);
    const gl::Program& sampling = frame.use(spec);
    light.bind(sampling);
    uniforms::IrradianceVolume volume = light.probes.block;
    volume.detail_radius = occlusion_radius(frame, light.probes);
    sampling.set(volume);
    result_.surfaces.bind(sampling);
    result_.surfaces.fill_covered({result_.occlusion, result_.shadows, result_.bounce});

    const gl::Program& blur = frame.use({"screen/denoise.frag"}).set(samplers::screen_bounce, result_.bounce);
    result_.surfaces.bind(blur);
    blur.set(uniforms::BlurAxis{{1, 0}, PATTERN_RADIUS})
        .set(samplers::noisy_occlusion, result_.occlusion)
        .set(samplers::noisy_shadows, result_.shadows);
    result_.surfaces.fill_covered({halfway_occlusion_, halfway_shadows_});
    blur.set(uniforms::BlurAxis{{0, 1}, PATTERN_RADIUS})
        .set(samplers::noisy_occlusion, halfway_occlusion_)
        .set(samplers::noisy_shadows, halfway_shadows_);
    result_.surfaces.fill_covered({result_.occlusion, result_.shadows});
}

void ScreenLight::bind(const gl::Program& program) const {
    surfaces.bind(program.set(samplers::screen_occlusion, occlusion));
    program.set(samplers::screen_shadows, shadows).set(samplers::screen_bounce, bounce);
}

}  // namespace burnish
