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

const gl::Texture& ReflectionPass::draw(const Frame& frame, const GeometryBuffer& surfaces, const Illumination& light,
                                        const RayMaps* rays) {
    for (gl::Texture* texture : {&reflections_, &halfway_}) texture->ensure({half_size(frame)});
    const View view = frame.settings().view.kind;
    const bool traces = rays != nullptr && (view == View::final || view == View::indirect || view == View::bloom);
    gl::Target({reflections_}).clear({0, 0, 0, traces ? 0 : -1});
    if (!traces) return reflections_;

    gl::ProgramSpec spec{"screen/reflect.frag"};
    rays->define(spec);
    const gl::Program& tracing = light.use(frame, spec);
    rays->bind(tracing);
    surfaces.bind(tracing);
    surfaces.fill_covered({reflections_});

    const gl::Program& blur =
        frame.use(gl::ProgramSpec{"screen/reflect_blur.frag"}.busy_with<uniforms::Camera, uniforms::BlurAxis>());
    surfaces.bind(blur.set(uniforms::BlurAxis{{1, 0}, PATTERN_RADIUS}).set(samplers::source, reflections_));
    surfaces.fill_covered({halfway_});
    blur.set(uniforms::BlurAxis{{0, 1}, PATTERN_RADIUS}).set(samplers::source, halfway_);
    surfaces.fill_covered({reflections_});
    return reflections_;
}

}  // namespace burnish
