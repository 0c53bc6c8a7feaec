#include "render/reflection_pass.hpp"

#include "render/mip_blur.hpp"

#include <algorithm>

namespace burnish {
namespace {

constexpr int reflection_levels = 6;

// Only what is flat mirrors a picture that the screen holds; on curved things the rays scatter off it.
bool has_flat_mirror(const Stage& stage) {
    return stage.instances.size() > 1 && std::ranges::any_of(stage.instances, [&](const Instance& instance) {
               return instance.light < 0 && is_shiny(stage.materials[instance.material]) && !is_rounded(instance);
           });
}

}  // namespace

void ReflectionPass::draw(const SurfaceShader& shader, const OcclusionPass& occlusion) {
    const Frame& frame = shader.frame;
    const Settings& settings = frame.settings();
    active_ = settings.ao && settings.reflections &&
              (settings.view == View::final || settings.view == View::indirect) && has_flat_mirror(frame.stage());
    if (!active_) return;

    const ivec2 size = half_size(frame);
    const int levels = glm::min(reflection_levels, gl::count_levels(size));
    reflections_.ensure({.size = size, .levels = levels});
    reflections_.expose_levels(0, 0);
    gl::Target({reflections_}).clear(vec4(0));
    light_at_half_size(shader, occlusion);

    const gl::Program& program = frame.programs.use({"screen/reflect.frag"});
    frame.bind_camera(program);
    occlusion.bind(program);
    program.set("lit", lit_).set("reach", 2 * frame.stage().radius).set("thickness", 0.06F * frame.stage().radius);
    occlusion.fill_covered({reflections_});

    blur_into_mips(frame.programs, reflections_);
}

// With the surface pass's own programs, which meanwhile find the reflections empty.
void ReflectionPass::light_at_half_size(const SurfaceShader& shader, const OcclusionPass& occlusion) {
    Frame half = shader.frame;
    half.shot.settings.width = reflections_.size().x;
    half.shot.settings.height = reflections_.size().y;
    half.shot.settings.view = View::final;
    half.output = Output::display;
    lit_.ensure({half.size()});
    depth_.ensure({half.size(), GL_DEPTH_COMPONENT32F});

    const gl::Target target({lit_}, depth_);
    SurfaceShader{half, shader.stage, shader.light, shader.models}.draw_opaque(target, occlusion, *this);
}

void ReflectionPass::define(gl::ProgramSpec& spec) const {
    if (active_) spec.defines["MIRROR"] = "surface/mirror_screen.glsl";
}

void ReflectionPass::bind(const Frame& frame, const gl::Program& program) const {
    program.set("screen_reflections", reflections_).set("screen_reflection_scale", 1 / frame.exposure());
}

}  // namespace burnish
