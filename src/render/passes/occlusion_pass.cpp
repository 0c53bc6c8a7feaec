#include "render/passes/occlusion_pass.hpp"

#include <algorithm>

namespace burnish {
namespace {

// The screen need only find what is finer than the traced volume; with none, it must reach further.
float occlusion_radius(const Frame& frame, const GpuProbes& bounce) {
    return bounce.cell_size() > 0 ? 2 * bounce.cell_size() : 0.2F * frame.stage().radius;
}

bool is_solid(const Instance& instance, const Material& material) {
    return instance.light < 0 && instance.mesh->topology == Topology::triangles && !is_see_through(material);
}

}  // namespace

void draw_geometry(const Frame& frame, GpuStage& stage, ivec2 size, gl::Texture& geometry, gl::Texture& depth) {
    geometry.ensure({.size = size, .format = GL_RGBA32F, .filter = GL_NEAREST});
    depth.ensure({size, GL_DEPTH_COMPONENT32F});
    const gl::Target target({geometry}, depth);
    target.clear(vec4(0));
    target.clear_depth();
    target.test_depth();
    stage.draw(frame, camera_selection(frame, is_solid, true),
               {[](const Material&) {
                    return gl::ProgramSpec{"screen/geometry.frag", {}, "surface/mesh.vert"};
                },
                [&](const gl::Program& program) { frame.bind_camera(program); }});
}

void OcclusionPass::draw(const Frame& frame, GpuStage& stage, const Illumination& light) {
    const bool has_soft_shadows =
        std::ranges::any_of(light.lights.all(), [](const FrameLight& l) { return l.channel >= 0; });
    active_ = (frame.settings().transport.ao || has_soft_shadows) && !frame.stage().bounds.empty();
    if (!active_) return;

    const ivec2 size = half_size(frame);
    draw_geometry(frame, stage, size, geometry_, depth_);
    for (Samples* samples : {&result_, &scratch_}) {
        samples->occlusion.ensure({size, GL_R8});
        samples->shadows.ensure({size, GL_RGBA8});
    }
    bounce_.ensure({size, GL_RGBA16F});
    // A sliver too thin for half size is lit as if in the open.
    gl::Target({result_.occlusion, result_.shadows}).clear(vec4(1));
    gl::Target({bounce_}).clear({0, 0, 0, 1});

    gl::ProgramSpec sampling{"screen/sample.frag"};
    light.define(sampling.define_if(frame.settings().transport.ao, "GTAO"), blurred_shadow_taps);
    const gl::Program& sample = frame.programs.use(sampling);
    light.bind(frame, sample);
    sample.set("screen_geometry", geometry_).set("occlusion_radius", occlusion_radius(frame, light.bounce));
    fill_covered({result_.occlusion, result_.shadows});

    const auto use_blur = [&](const gl::ProgramSpec& spec, const Samples& noisy, ivec2 axis) {
        const gl::Program& program = frame.programs.use(spec);
        light.bind(frame, program);
        program.set("screen_geometry", geometry_).set("axis", axis);
        program.set("noisy_occlusion", noisy.occlusion).set("noisy_shadows", noisy.shadows);
    };
    gl::ProgramSpec blur{"screen/denoise.frag"};
    use_blur(blur, result_, {1, 0});
    fill_covered({scratch_.occlusion, scratch_.shadows});
    light.bounce.define(blur.define_if(true, "LAST"));
    use_blur(blur, scratch_, {0, 1});
    fill_covered({result_.occlusion, result_.shadows, bounce_});
}

// The full-screen triangle lies in the far plane, so the depth test skips the pixels that show only sky.
void OcclusionPass::fill_covered(std::initializer_list<gl::Attachment> outputs) const {
    const gl::Target target(outputs, depth_);
    target.test_depth(false);
    glDepthFunc(GL_GREATER);
    target.fill();
}

void OcclusionPass::bind(const gl::Program& program) const {
    program.set("screen_geometry", geometry_)
        .set("screen_occlusion", result_.occlusion)
        .set("screen_shadows", result_.shadows)
        .set("screen_bounce", bounce_);
}

}  // namespace burnish
