#include "render/passes/debug/inspect_pass.hpp"

namespace burnish {

const gl::Texture& draw_map_view(const Frame& frame, const Illumination& light, gl::Texture& picture) {
    picture.ensure({frame.size(), gl::Format::rgba32f});
    const gl::Target target({picture});
    int layer = -1;
    if (frame.settings().view.kind == View::shadow_map) {
        const std::vector<ShadowLight>& casters = light.lights.casters;
        target.clear({0, 0, 0, 1});
        if (casters.empty()) return picture;
        layer = casters[glm::min<std::size_t>(frame.settings().view.shadow_map, casters.size() - 1)].layer;
    }
    light.bind(frame.use({"post/inspect.frag"}).set(uniforms::Inspected{layer}));
    target.fill();
    return picture;
}

}  // namespace burnish
