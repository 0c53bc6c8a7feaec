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
    const bool shown =
        settings.view.kind == View::final || settings.view.kind == View::indirect || settings.view.kind == View::bloom;
    const auto reflects = [&](const Instance& instance) {
        return is_glossy(frame.stage().materials[instance.material]);
    };
    return settings.transport.global_illumination && settings.transport.reflections && shown &&
           std::ranges::any_of(frame.stage().instances, reflects);
}

const gl::Texture& ReflectionPass::draw(const Frame& frame, const ScreenLight& screen, const Illumination& light,
                                        const RayMaps& rays) {
    for (gl::Texture* texture : {&reflections_, &halfway_}) texture->ensure({half_size(frame)});
    gl::Target({reflections_}).clear(vec4(0));

    gl::ProgramSpec spec{"screen/reflect.frag"};
    light.define(spec.define(macros::OCCLUSION, 1), 1);
    light.probes.define(spec);
    rays.define(spec);
    const gl::Program& tracing = frame.use(spec);
    light.bind(tracing);
    rays.bind(tracing);
    screen.surfaces.bind(tracing);
    screen.surfaces.fill_covered({reflections_});

    const gl::Program& blur = frame.use({"screen/reflect_blur.frag"});
    screen.surfaces.bind(blur.set(uniforms::BlurAxis{{1, 0}, PATTERN_RADIUS}).set(samplers::source, reflections_));
    screen.surfaces.fill_covered({halfway_});
    blur.set(uniforms::BlurAxis{{0, 1}, PATTERN_RADIUS}).set(samplers::source, halfway_);
    screen.surfaces.fill_covered({reflections_});
    return reflections_;
}

}  // namespace burnish
