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
    const View view = settings.view.kind;
    return (view == View::final || view == View::indirect || view == View::bloom) &&
           settings.transport.global_illumination && settings.transport.reflections &&
           std::ranges::any_of(frame.stage().instances, reflects);
}

void ReflectionPass::draw_surfaces(const Frame& frame, GpuStage& stage) {
    surfaces_.draw_opaque(frame, stage, frame.size(), MaterialPart::lobe);
}

const gl::Texture& ReflectionPass::draw(const Frame& frame, const Illumination& light, const ScreenLight& screen,
                                        const RayMaps* rays) {
    result_.ensure({.size = frame.size(), .shape = gl::Shape::array, .depth = 2, .filter = gl::Filter::nearest});
    const gl::Attachment colors{result_, 0, 0};
    const gl::Attachment geometry{result_, 0, 1};
    gl::Target({colors, geometry}).clear({0, 0, 0, -1});
    if (rays == nullptr) return result_;

    // The blur gives no weight to what these hold where there is no surface, so that need only be finite.
    for (const auto& [texture, format] :
         {std::pair(&traced_, gl::Format::rgba16f), {&halfway_, gl::Format::rgba16f}, {&spreads_, gl::Format::rg16f}}) {
        if (texture->ensure({frame.size(), format})) gl::Target({*texture}).clear(vec4(0));
    }
    gl::ProgramSpec spec{"screen/reflect.frag"};
    rays->define(spec.define(macros::SCREEN_LIGHT, 1));
    const gl::Program& tracing = light.use(frame, spec);
    rays->bind(tracing);
    screen.bind(tracing);
    surfaces_.bind(tracing);
    surfaces_.fill_covered({traced_, spreads_, geometry});

    const gl::Program& blur = frame.use({"screen/reflect_blur.frag"});
    surfaces_.bind(blur.set(samplers::ray_spreads, spreads_));
    const auto blur_along = [&](ivec2 step, int radius, const gl::Texture& from, gl::Attachment to) {
        blur.set(uniforms::BlurAxis{step, radius}).set(samplers::source, from);
        surfaces_.fill_covered({to});
    };
    blur_along({1, 0}, PATTERN_RADIUS, traced_, halfway_);
    blur_along({0, 1}, PATTERN_RADIUS, halfway_, traced_);
    blur_along({2 * PATTERN_RADIUS, 0}, 1, traced_, halfway_);
    blur_along({0, 2 * PATTERN_RADIUS}, 1, halfway_, colors);
    return result_;
}

}  // namespace burnish
