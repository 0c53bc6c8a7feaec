#include "render/passes/reflection_pass.hpp"

#include <algorithm>

#include "probes/reflection_probes.hpp"
#include "render/passes/mip_blur.hpp"

namespace burnish {
namespace {

constexpr int reflection_levels = 6;

// Only what is flat mirrors a picture that the screen holds; on curved things the rays scatter off it.
bool is_flat_and_shiny(const Instance& instance, const Material& material) {
    return instance.light < 0 && is_shiny(material) && !is_see_through(material) && !is_rounded(instance);
}

}  // namespace

bool ReflectionPass::choose_mirrors(const Frame& frame) {
    const Settings& settings = frame.settings();
    const Stage& stage = frame.stage();
    least_radius_ = infinity;
    if (!settings.transport.ao || !settings.transport.reflections ||
        (settings.view.kind != View::final && settings.view.kind != View::indirect)) {
        return false;
    }
    float largest = 0;
    float smallest = infinity;
    for (const Instance& instance : stage.instances) {
        const bool flat = is_flat_and_shiny(instance, stage.materials[instance.material]);
        if (flat) largest = glm::max(largest, instance.bounds.radius());
        if (instance.light < 0) smallest = glm::min(smallest, flat ? instance.bounds.radius() : 0);
    }
    if (smallest >= 0.5F * largest) return false;
    least_radius_ = 0.5F * largest;
    return true;
}

bool ReflectionPass::is_mirror(const Instance& instance, const Material& material) const {
    return instance.bounds.radius() >= least_radius_ && is_flat_and_shiny(instance, material);
}

void ReflectionPass::draw(const Frame& frame, const OcclusionPass& occlusion, const gl::Texture& lit) {
    const ivec2 size = half_size(frame);
    reflections_.ensure({.size = size, .levels = glm::min(reflection_levels, gl::count_levels(size))});
    gl::Target({reflections_}).clear(vec4(0));

    const gl::Program& program = frame.programs.use({"screen/reflect.frag", frame.sample_defines()});
    frame.bind_camera(program);
    occlusion.bind(program);
    program.set("surfaces", lit).set("reach", 2 * frame.stage().radius).set("thickness", 0.06F * frame.stage().radius);
    occlusion.fill_covered({reflections_});
    blur_into_mips(frame.programs, reflections_);
}

void ReflectionPass::bind(const Frame& frame, const gl::Program& program) const {
    program.set("screen_reflections", reflections_).set("screen_reflection_scale", 1 / frame.exposure());
}

}  // namespace burnish
