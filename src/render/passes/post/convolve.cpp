#include "render/passes/post/convolve.hpp"

namespace burnish {

#include "lib/bloom.glsl"

namespace {

// Each tap is an offset in texels of the source, and a weight.
void convolve(gl::Programs& programs, const gl::Texture& source, const std::vector<vec3>& taps, const gl::Texture* base,
              gl::Attachment to) {
    const vec2 size = source.size(to.texture == &source ? to.level - 1 : 0);
    uniforms::Kernel kernel{.base_weight = base != nullptr ? 1.0F : 0.0F};
    for (const vec3 tap : taps) kernel.taps.at(kernel.tap_count++) = {vec2(tap) / size, tap.z, 0};
    programs.use({"post/convolve.frag"})
        .set(kernel)
        .set(samplers::source, source)
        .set(samplers::base, base != nullptr ? *base : source);
    gl::Target({to}).fill();
}

}  // namespace

void draw_halved(gl::Programs& programs, const gl::Texture& source, gl::Attachment to) {
    constexpr float r = BLOOM_TENT;
    convolve(programs, source, {{-r, -r, 0.25F}, {r, -r, 0.25F}, {-r, r, 0.25F}, {r, r, 0.25F}}, nullptr, to);
}

void draw_blurred(gl::Programs& programs, const gl::Texture& source, vec2 axis, int level, gl::Attachment to) {
    const int count = bloom_taps(level);
    std::vector<vec3> taps;
    float weight = first_tap_weight(count);
    // A lookup between two texels weighs both.
    for (int i = 0; i < count; i += 2) {
        const float next = next_tap_weight(weight, i, count);
        taps.emplace_back(axis * (float(i - (count >> 1)) + next / (weight + next)), weight + next);
        weight = next_tap_weight(next, i + 1, count);
    }
    convolve(programs, source, taps, nullptr, to);
}

void draw_sum(gl::Programs& programs, const gl::Texture& base, const gl::Texture& smaller, gl::Attachment to) {
    convolve(programs, smaller, {{0, 0, 1}}, &base, to);
}

void blur_into_mips(gl::Programs& programs, gl::Texture& texture) {
    texture.draw_mips([&](int level) { draw_halved(programs, texture, {texture, level}); });
}

}  // namespace burnish
