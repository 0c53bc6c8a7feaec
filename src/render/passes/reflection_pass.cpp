#include "render/passes/reflection_pass.hpp"

#include "probes/reflection_probes.hpp"
#include "render/passes/mip_blur.hpp"

namespace burnish {
namespace {

constexpr int reflection_levels = 6;  // enough for the roughest lobe that reflection_weight() trusts
// Of the largest reflector's radius. A smaller flat thing, such as a book on a table, is itself worth reflecting.
constexpr float smallest_reflector = 0.5F;
// The screen shows only fronts, so a surface is taken to be this thick, in radii of the stage. Thinner, and rays slip
// behind it between steps; thicker, and it smears.
constexpr float assumed_thickness = 0.06F;

// Only what is flat reflects a picture that the screen holds; on curved things the rays scatter off it.
bool is_flat_and_glossy(const Instance& instance, const Material& material) {
    return instance.light < 0 && is_glossy(material) && !is_see_through(material) && !is_rounded(instance);
}

}  // namespace

Reflectors::Reflectors(const Frame& frame) {
    const Settings& settings = frame.settings();
    const bool shown = settings.view.kind == View::final || settings.view.kind == View::indirect;
    if (!settings.transport.ao || !settings.transport.reflections || !shown) return;

    float largest = 0;
    float smallest = infinity;
    for (const Instance& instance : frame.stage().instances) {
        const bool flat = is_flat_and_glossy(instance, frame.stage().materials[instance.material]);
        if (flat) largest = glm::max(largest, instance.bounds.radius());
        if (instance.light < 0) smallest = glm::min(smallest, flat ? instance.bounds.radius() : 0);
    }
    if (smallest < smallest_reflector * largest) least_radius_ = smallest_reflector * largest;
}

bool Reflectors::contains(const Instance& instance, const Material& material) const {
    return instance.bounds.radius() >= least_radius_ && is_flat_and_glossy(instance, material);
}

const gl::Texture& ReflectionPass::draw(const Frame& frame, const ScreenLight& screen, const gl::Texture& lit) {
    const ivec2 size = half_size(frame);
    reflections_.ensure({.size = size, .levels = glm::min(reflection_levels, gl::count_levels(size))});
    gl::Target({reflections_}).clear(vec4(0));

    const float radius = frame.stage().radius;
    screen.bind(frame.use(gl::ProgramSpec{"screen/reflect.frag"}.define(macros::SAMPLES, lit.spec().samples))
                    .set(uniforms::RayMarch{.reach = 2 * radius, .thickness = assumed_thickness * radius})
                    .set(samplers::surfaces, lit));
    screen.fill_covered({reflections_});
    blur_into_mips(frame.programs, reflections_);
    return reflections_;
}

}  // namespace burnish
