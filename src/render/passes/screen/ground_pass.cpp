#include "render/passes/screen/ground_pass.hpp"

#include "scene/staging/ground_shadow.hpp"

namespace burnish {
namespace {

bool has_ground_shade(const Frame& frame) {
    return frame.settings().transport.ground && !is_bare(frame) && !frame.stage().bounds.empty();
}

}  // namespace

void GroundPass::expect(const Frame& frame, const Illumination& light) {
    if (has_ground_shade(frame)) frame.programs.expect(light.define({"screen/ground.frag"}));
}

const gl::Texture* GroundPass::draw(const Frame& frame, const Illumination& light) {
    if (!has_ground_shade(frame)) return nullptr;
    noisy_shade_.ensure({half_size(frame), gl::Format::rg8});
    shade_.ensure({half_size(frame), gl::Format::r8});

    constexpr int blur_taps = 4;  // the pattern of noise makes them 64
    const float spread = shadow_spread(frame.stage(), frame.settings().ground);
    light.use(frame, {"screen/ground.frag"})
        .set(uniforms::Ground{.ground_fade = ground_fade * frame.stage().bounds.radius(),
                              .spread = spread,
                              .sky_light = light.environment.maps.upward * light.environment.block.scale,
                              .taps = spread > 0 ? blur_taps : 1});
    gl::Target({noisy_shade_}).clear(vec4(0));
    gl::Target({noisy_shade_}).fill_in_pieces(half_size(frame));

    Settings whole = frame.settings();  // not the tile's
    whole.picture = {.width = int(frame.camera.picture_size.x), .height = int(frame.camera.picture_size.y)};
    const EdgeFade fade = find_edge_fade(frame.stage(), whole);
    frame.use({"screen/ground_blur.frag"})
        .set(uniforms::GroundRetouch{.fade_start = fade.start, .fade_end = fade.end, .opacity = whole.ground.opacity})
        .set(samplers::noisy_shade, noisy_shade_);
    gl::Target({shade_}).fill();
    return &shade_;
}

}  // namespace burnish
