#include "render/passes/screen/haze_pass.hpp"

#include "scene/lights/haze.hpp"

namespace burnish {

bool HazePass::draw(const Frame& frame, const Illumination& light, const SurfaceBuffers& surfaces) {
    const Haze haze = find_haze(frame.stage(), frame.settings());
    const View view = frame.settings().view.kind;
    if (haze.density == 0 || (view != View::final && view != View::bloom)) return false;
    marched_.ensure({.size = half_size(frame), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest});

    const auto spec = [&](const char* file) {
        return gl::ProgramSpec{file}.define(macros::SAMPLES, surfaces.depth.spec().samples);
    };
    const uniforms::Haze block{haze.sphere, haze.ground, haze.density};
    light.bind(frame.use(spec("haze/march.frag")).set(block).set(samplers::surfaces, surfaces.depth));
    gl::Target({marched_}).fill_in_pieces(half_size(frame));

    frame.use(spec("haze/blend.frag"))
        .set(block)
        .set(samplers::surfaces, surfaces.depth)
        .set(samplers::marched_haze, marched_);
    const gl::Target target({surfaces.color});
    target.blend(gl::Blend::over);
    target.fill();
    return true;
}

}  // namespace burnish
