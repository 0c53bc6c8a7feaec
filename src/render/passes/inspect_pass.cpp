#include "render/passes/inspect_pass.hpp"

namespace burnish {

void draw_map_view(const Frame& frame, const Illumination& light, gl::Texture& picture) {
    picture.ensure({frame.size(), GL_RGBA32F});
    const gl::Target target({picture});
    gl::ProgramSpec spec{"post/inspect.frag"};
    light.define(spec, 0);
    if (frame.settings().view.kind == View::shadow_map) {
        const std::vector<FrameLight> casters = light.lights.with_shadows();
        if (casters.empty()) return target.clear({0, 0, 0, 1});
        spec.defines["SHADOW_MAP"] =
            light_kind(casters[glm::min<std::size_t>(frame.settings().view.shadow_map, casters.size() - 1)]);
    }
    light.bind(frame, frame.programs.use(spec));
    target.fill();
}

}  // namespace burnish
