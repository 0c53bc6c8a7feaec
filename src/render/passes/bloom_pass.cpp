#include "render/passes/bloom_pass.hpp"

namespace burnish {

void BloomPass::draw(const Frame& frame, const Radiance& radiance) {
    if (!frame.settings().post.bloom) return;
    constexpr std::array<int, level_count> taps = {5, 9, 11};

    for (int i = 0; i < level_count; ++i) {
        const int divisor = 4 << i;
        const gl::TextureSpec spec{(frame.size() + divisor - 1) / divisor, GL_RGBA16F};
        levels_[i].bright.ensure(spec);
        levels_[i].sum.ensure(spec);
        if (i == 0) {
            radiance.use(frame, {"post/bloom_extract.frag"}).set("threshold", frame.settings().post.bloom_threshold);
        } else {
            frame.programs.use({"post/halve.frag"}).set("source", levels_[i - 1].bright);
        }
        gl::Target({i == level_count - 1 ? levels_[i].sum : levels_[i].bright}).fill();
    }

    for (int i = level_count - 1; i >= 0; --i) {
        const Level& level = levels_[i];
        if (i < level_count - 1) {
            frame.programs.use({"post/bloom_add.frag"}).set("source", level.bright).set("smaller", levels_[i + 1].sum);
            gl::Target({level.sum}).fill();
        }
        const gl::Program& blur = frame.programs.use({"post/bloom_blur.frag", {{"TAPS", std::to_string(taps[i])}}});
        blur.set("source", level.sum).set("axis", ivec2(1, 0));
        gl::Target({level.bright}).fill();
        blur.set("source", level.bright).set("axis", ivec2(0, 1));
        gl::Target({level.sum}).fill();
    }
}

}  // namespace burnish
