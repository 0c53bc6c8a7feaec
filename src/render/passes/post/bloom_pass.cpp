#include "render/passes/post/bloom_pass.hpp"

namespace burnish {

const gl::Texture* BloomPass::draw(const Frame& frame, const Radiance& radiance) {
    if (!frame.settings().post.bloom) return nullptr;

    for (int i = 0; i < BLOOM_LEVELS; ++i) {
        const int divisor = BLOOM_BLOCK << i;
        const gl::TextureSpec spec{(frame.size() + divisor - 1) / divisor, gl::Format::rgba16f};
        levels_[i].bright.ensure(spec);
        levels_[i].sum.ensure(spec);
        if (i == 0) {
            radiance.use(frame, {"post/bloom_extract.frag"})
                .set(uniforms::Bloom{frame.settings().post.bloom_threshold, BLOOM_BLOCK});
        } else {
            frame.use({"post/halve.frag"}).set(samplers::source, levels_[i - 1].bright);
        }
        gl::Target({i == BLOOM_LEVELS - 1 ? levels_[i].sum : levels_[i].bright}).fill();
    }

    for (int i = BLOOM_LEVELS - 1; i >= 0; --i) {
        const Level& level = levels_[i];
        if (i < BLOOM_LEVELS - 1) {
            frame.use({"post/bloom_add.frag"})
                .set(samplers::source, level.bright)
                .set(samplers::smaller, levels_[i + 1].sum);
            gl::Target({level.sum}).fill();
        }
        const gl::Program& blur = frame.use({"post/bloom_blur.frag"});
        blur.set(samplers::source, level.sum).set(uniforms::BlurAxis{{1, 0}, bloom_taps(i) / 2});
        gl::Target({level.bright}).fill();
        blur.set(samplers::source, level.bright).set(uniforms::BlurAxis{{0, 1}, bloom_taps(i) / 2});
        gl::Target({level.sum}).fill();
    }
    return &levels_.front().sum;
}

}  // namespace burnish
