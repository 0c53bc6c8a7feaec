#include "render/passes/screen/ground_pass.hpp"

namespace burnish {

const gl::Texture* GroundPass::draw(const Frame& frame, const Illumination& light) {
    const TransportSettings& settings = frame.settings().transport;
    if (!settings.ground || !(settings.shadows || settings.global_illumination) || frame.stage().bounds.empty())
        return nullptr;
    noisy_shade_.ensure({half_size(frame), gl::Format::rg8});
    shade_.ensure({half_size(frame), gl::Format::r8});

    light.use(frame, {"screen/ground.frag"}).set(uniforms::Ground{ground_fade * frame.stage().bounds.radius()});
    gl::Target({noisy_shade_}).clear(vec4(0));
    gl::Target({noisy_shade_}).fill_in_pieces(half_size(frame));

    frame.use({"screen/ground_blur.frag"}).set(samplers::noisy_shade, noisy_shade_);
    gl::Target({shade_}).fill();
    return &shade_;
}

}  // namespace burnish
