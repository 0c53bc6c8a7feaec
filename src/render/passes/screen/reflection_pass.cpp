#include "render/passes/screen/reflection_pass.hpp"

#include <algorithm>

namespace burnish {
namespace {

bool is_glossy(const Material& material) {
    const bool smooth = square(material.roughness) < ROUGHEST_TRACED || material.map(Slot::roughness);
    const bool reflects = (smooth && (material.metallic > 0 || material.specular > 0)) || material.clearcoat > 0;
    return reflects && !material.unlit && !is_see_through(material);
}

}  // namespace

bool has_reflections(const Frame& frame) {
    const Settings& settings = frame.settings();
    const auto reflects = [&](const Instance& instance) {
        return is_glossy(frame.stage().materials[instance.material]);
    };
    return settings.transport.global_illumination && settings.transport.reflections &&
           std::ranges::any_of(frame.stage().instances, reflects);
}

const gl::Texture& ReflectionPass::draw(const Frame& frame, GpuStage& stage, const Illumination& light,
                                        const RayMaps* rays) {
    const View view = frame.settings().view.kind;
    const bool traces = rays != nullptr && (view == View::final || view == View::indirect || view == View::bloom);
    result_.ensure({.size = frame.size(), .shape = gl::Shape::array, .depth = 2, .filter = gl::Filter::nearest});
    const gl::Attachment colors{result_, 0, 0};
    const gl::Attachment geometry{result_, 0, 1};
    gl::Target({colors, geometry}).clear({0, 0, 0, -1});
    if (!traces) return result_;

    surfaces_.draw_opaque(frame, stage, frame.size(), MaterialPart::lobe);
    for (gl::Texture* texture : {&traced_, &spreads_, &halfway_}) {
        texture->ensure({frame.size()});
        gl::Target({*texture}).clear(vec4(0));
    }
    gl::ProgramSpec spec{"screen/reflect.frag"};
    rays->define(spec);
    const gl::Program& tracing = light.use(frame, spec);
    rays->bind(tracing);
    surfaces_.bind(tracing);
    surfaces_.fill_covered({traced_, spreads_});

    const gl::Program& blur = frame.use({"screen/reflect_blur.frag"});
    surfaces_.bind(blur.set(samplers::ray_spreads, spreads_));
    const auto blur_along = [&](ivec2 step, int radius, const gl::Texture& from, gl::Attachment to) {
        blur.set(uniforms::BlurAxis{step, radius}).set(samplers::source, from);
        surfaces_.fill_covered({to, geometry});
    };
    blur_along({1, 0}, PATTERN_RADIUS, traced_, halfway_);
    blur_along({0, 1}, PATTERN_RADIUS, halfway_, traced_);
    blur_along({2 * PATTERN_RADIUS, 0}, 1, traced_, halfway_);
    blur_along({0, 2 * PATTERN_RADIUS}, 1, halfway_, colors);
    return result_;
}

}  // namespace burnish
