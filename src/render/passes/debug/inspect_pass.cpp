#include "render/passes/debug/inspect_pass.hpp"

namespace burnish {

void draw_map_view(const Frame& frame, const Illumination& light, gl::Texture& picture) {
    picture.ensure({frame.size(), gl::Format::rgba32f});
    const gl::Target target({picture});
    gl::ProgramSpec spec{"post/inspect.frag"};
    light.define(spec, 0);
    if (frame.settings().view.kind == View::shadow_map) {
        const std::vector<FrameLight> casters = light.lights.with_shadows();
        if (casters.empty()) return target.clear({0, 0, 0, 1});
        const auto shown = glm::min<std::size_t>(frame.settings().view.shadow_map, casters.size() - 1);
        spec.define(macros::SHADOW_MAP, light_kind(casters[shown]));
    }
    light.bind(frame.use(spec));
    target.fill();
}

}  // namespace burnish
