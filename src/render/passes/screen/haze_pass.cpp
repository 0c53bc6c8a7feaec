#include "render/passes/screen/haze_pass.hpp"

#include "scene/lights/haze.hpp"

namespace burnish {

bool HazePass::draw(const Frame& frame, const Illumination& light, const SurfaceBuffers& surfaces) {
    const Haze haze = find_haze(frame.stage(), frame.settings());
    const View view = frame.settings().view.kind;
    if (haze.density == 0 || (view != View::final && view != View::bloom)) return false;
    marched_.ensure({.size = half_size(frame), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest});

    const auto use = [&](gl::ProgramSpec spec) -> const gl::Program& {
        return frame.use(spec.define(macros::SAMPLES, surfaces.depth.spec().samples))
            .set(uniforms::Haze{haze.sphere, haze.ground, haze.density})
            .set(samplers::surfaces, surfaces.depth);
    };
    gl::ProgramSpec march{"haze/march.frag"};
    light.lights.define(march);
    light.probes.define(march);
    light.bind(use(march));
    gl::Target({marched_}).fill();

    use({"haze/blend.frag"}).set(samplers::marched_haze, marched_);
    const gl::Target target({surfaces.color});
    target.blend(gl::Blend::over);
    target.fill();
    return true;
}

}  // namespace burnish
