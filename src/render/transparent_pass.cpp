#include "render/transparent_pass.hpp"

#include <algorithm>

namespace burnish {

void TransparentPass::draw(const SurfaceShader& shader, const SurfacePass& opaque, const Backdrop& /*backdrop*/) {
    if (std::ranges::none_of(shader.frame.stage().materials, is_see_through)) return;
    const gl::Target target({opaque.color()}, opaque.depth());
    target.test_depth(false);
    target.blend(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    shader.draw([](const Instance&, const Material& material) { return is_see_through(material); },
                {[](gl::ProgramSpec&) {}, [](const gl::Program&) {}, true});
}

}  // namespace burnish
