#include "render/passes/composite_pass.hpp"

namespace burnish {
namespace {

gl::ProgramSpec encoding_program(const Frame& frame, std::string file) {
    return gl::ProgramSpec{std::move(file)}.define_if(frame.settings().post.gamma > 0, macros::PLAIN_GAMMA);
}

uniforms::Encoding encoding_of(const PostSettings& post) {
    return {.inverse_gamma = post.gamma > 0 ? 1 / post.gamma : 1, .dither = post.dither ? 1.0F : 0.0F};
}

void use_composite(const Frame& frame, const Radiance& radiance, const gl::Texture* glow, bool encode) {
    const Settings& settings = frame.settings();
    gl::ProgramSpec spec = encoding_program(frame, "post/composite.frag");
    spec.define(macros::TONE_MAP, int(settings.post.tonemap))
        .define_if(encode, macros::ENCODE)
        .define_if(glow != nullptr, macros::BLOOM)
        .define_if(frame.output == Output::linear, macros::LINEAR)
        .define_if(settings.view.kind == View::bloom, macros::GLOW_ONLY);
    const uniforms::Composite composite{.matte = plain_background(settings.background),
                                        .bloom_scale = settings.post.bloom_strength / BLOOM_LEVELS,
                                        .white_point = settings.post.white_point};
    radiance.use(frame, spec).set(composite).set(encoding_of(settings.post)).set(samplers::bloom, glow);
}

}  // namespace

void CompositePass::draw(const Frame& frame, const Radiance& radiance, const gl::Texture* glow) {
    picture_.ensure({frame.size(), gl::Format::rgba8});
    use_composite(frame, radiance, glow, true);
    gl::Target({picture_}).fill();
}

void CompositePass::accumulate(const Frame& frame, const Radiance& radiance, const gl::Texture* glow) {
    const bool fresh =
        mean_.ensure({.size = frame.size(), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest});
    use_composite(frame, radiance, glow, false);
    const gl::Target target({mean_});
    if (frame.sample > 0 && !fresh) target.blend_into_mean(1 / float(frame.sample + 1));
    target.fill();
}

void CompositePass::encode_mean(const Frame& frame) {
    picture_.ensure({frame.size(), gl::Format::rgba8});
    frame.use(encoding_program(frame, "post/encode.frag"))
        .set(encoding_of(frame.settings().post))
        .set(samplers::source, mean_);
    gl::Target({picture_}).fill();
}

void CompositePass::present(gl::Programs& programs, ivec4 viewport) const {
    if (!picture_) return;
    programs.use({"post/present.frag"}).set(samplers::source, picture_);
    gl::Target(viewport).fill();
}

Image8 CompositePass::read_picture() const {
    if (!picture_) fail("nothing has been drawn yet");
    return flip_rows(picture_.read_bytes());
}

Image CompositePass::read_mean() const {
    return flip_rows(mean_.read());
}

}  // namespace burnish
