#include "render/passes/post/bloom_pass.hpp"

#include "render/passes/post/convolve.hpp"

namespace burnish {

const gl::Texture* BloomPass::draw(const Frame& frame, const Radiance& radiance) {
    if (!frame.settings().post.bloom) return nullptr;

    for (int i = 0; i < BLOOM_LEVELS; ++i) {
        const int divisor = BLOOM_BLOCK << i;
        const gl::TextureSpec spec{(frame.size() + divisor - 1) / divisor, gl::Format::rgba16f};
        levels_[i].bright.ensure(spec);
        levels_[i].sum.ensure(spec);
    }
    // The last level has nothing to add to, so what is bright in it is its sum.
    const auto bright = [&](int i) -> auto& {
        return i == BLOOM_LEVELS - 1 ? levels_[i].sum : levels_[i].bright;
    };
    radiance.use(frame, {"post/bloom_extract.frag"})
        .set(uniforms::Bloom{frame.settings().post.bloom_threshold, BLOOM_BLOCK});
    gl::Target({bright(0)}).fill();
    for (int i = 1; i < BLOOM_LEVELS; ++i) draw_halved(frame.programs, bright(i - 1), bright(i));

    for (int i = BLOOM_LEVELS - 1; i >= 0; --i) {
        const Level& level = levels_[i];
        if (i < BLOOM_LEVELS - 1) draw_sum(frame.programs, level.bright, levels_[i + 1].sum, level.sum);
        draw_blurred(frame.programs, level.sum, {1, 0}, i, level.bright);
        draw_blurred(frame.programs, level.bright, {0, 1}, i, level.sum);
    }
    return &levels_.front().sum;
}

}  // namespace burnish
