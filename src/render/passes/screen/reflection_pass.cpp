#include "render/passes/screen/reflection_pass.hpp"

#include <algorithm>

namespace burnish {
namespace {

bool is_glossy(const Material& material) {
    const bool smooth = square(material.roughness) < ROUGHEST_TRACED || material.map(Slot::roughness);
    const bool reflects = (smooth && (material.metallic > 0 || material.specular > 0)) || material.clearcoat > 0;
    return reflects && !material.unlit && !is_see_through(material);
}

gl::ProgramSpec tracing_program(const RayMaps& rays) {
    gl::ProgramSpec spec{"screen/reflect.frag"};
    rays.define(spec.define(macros::SCREEN_LIGHT, 1));
    return spec;
}

}  // namespace

bool has_reflections(const Frame& frame) {
    const Settings& settings = frame.settings();
    const auto reflects = [&](const Instance& instance) {
        return is_glossy(frame.stage().materials[instance.material]);
    };
    const View view = settings.view.kind;
    return (view == View::final || view == View::indirect || view == View::bloom) &&
           settings.transport.global_illumination && settings.transport.reflections &&
           std::ranges::any_of(frame.stage().instances, reflects);
}

void ReflectionPass::draw_surfaces(const Frame& frame, GpuStage& stage) {
    surfaces_.draw_opaque(frame, stage, frame.size(), MaterialPart::lobe);
}

bool ReflectionPass::expect(const Frame& frame, const Illumination& light, const RayMaps& rays) {
    return frame.programs.expect(light.define(tracing_program(rays)));
}

void ReflectionPass::clear_result(const Frame& frame) {
    result_.ensure({.size = frame.size(), .shape = gl::Shape::array, .depth = 2, .filter = gl::Filter::nearest});
    gl::Target({{result_, 0, 0}, {result_, 0, 1}}).clear({0, 0, 0, -1});
}

void ReflectionPass::trace(const Frame& frame, const Illumination& light, const ScreenLight& screen,
                           const RayMaps& rays) {
    clear_result(frame);
    const gl::Program& program = light.use(frame, tracing_program(rays));
    rays.bind(program);
    screen.bind(program);
    surfaces_.bind(program);
    surfaces_.fill_covered({result_, {result_, 0, 1}});
}

const gl::Texture& ReflectionPass::blur(const Frame& frame, bool traced) {
    if (!traced) {
        clear_result(frame);
        return result_;
    }
    halfway_.ensure({.size = frame.size(), .shape = gl::Shape::array, .filter = gl::Filter::nearest});
    const gl::Program& program = frame.use({"screen/reflect_blur.frag"});
    surfaces_.bind(program);
    constexpr int tent_radius = 2 * PATTERN_RADIUS - 1;
    const auto blur_along = [&](ivec2 axis, const gl::Texture& from, gl::Attachment to) {
        program.set(uniforms::BlurAxis{axis, tent_radius}).set(samplers::ray_colors, from);
        surfaces_.fill_covered({to});
    };
    blur_along({1, 0}, result_, halfway_);
    blur_along({0, 1}, halfway_, result_);
    return result_;
}

}  // namespace burnish
