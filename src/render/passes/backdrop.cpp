#include "render/passes/backdrop.hpp"

#include "render/passes/occlusion_pass.hpp"

namespace burnish {

void Backdrop::update(const Frame& frame, Illumination& light) {
    const Settings& settings = frame.settings();
    has_sky_ = settings.background.kind == Background::environment || settings.background.kind == Background::blurred;
    has_ground_ = settings.transport.ground && (settings.transport.shadows || settings.transport.ao) &&
                  !frame.stage().bounds.empty();
    if (has_sky_) sky_.update(frame, light.environment);
    if (has_ground_) draw_ground(frame, light);
}

void Backdrop::draw_ground(const Frame& frame, const Illumination& light) {
    noisy_shade_.ensure({half_size(frame), GL_RG8});
    ground_shade_.ensure({half_size(frame), GL_R8});
    {
        gl::ProgramSpec spec{"screen/ground.frag"};
        light.define(spec, blurred_shadow_taps);
        light.bounce.define(spec);
        const gl::Program& program = frame.programs.use(spec);
        light.bind(frame, program);
        program.set("ground_fade", ground_fade * frame.stage().bounds.radius());
        const gl::Target target({noisy_shade_});
        target.clear(vec4(0));
        target.fill();
    }
    frame.programs.use({"screen/ground_blur.frag"}).set("noisy_shade", noisy_shade_);
    gl::Target({ground_shade_}).fill();
}

void Backdrop::bind(const Frame& frame, const gl::Program& program) const {
    frame.bind_camera(program);
    program.set("ground_shade", ground_shade_);
    if (!has_sky_) return;
    program.set("sky", sky_.texture())
        .set("sky_from_stage", world_to_panorama(frame.settings().lighting.rotation))
        .set("sky_scale", sky_.unit() * frame.settings().lighting.intensity * frame.exposure());
}

}  // namespace burnish
