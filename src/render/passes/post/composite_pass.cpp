#include "render/passes/post/composite_pass.hpp"

namespace burnish {

#include "lib/grading.glsl"

namespace {

gl::ProgramSpec encoding_program(const Frame& frame, std::string file) {
    return gl::ProgramSpec{std::move(file)}
        .define_if(frame.settings().post.gamma > 0, macros::PLAIN_GAMMA)
        .define_if(frame.shot.assets.lut != nullptr, macros::LUT);
}

}  // namespace

void CompositePass::upload(const PostAssets& assets) {
    if (assets.lut && assets.lut != uploaded_.lut) {
        const Lut& lut = *assets.lut;
        lut_ =
            gl::Texture({.size = ivec2(lut.size), .shape = gl::Shape::volume, .depth = lut.size}, lut.entries.data());
        uploaded_.lut = assets.lut;
    }
    if (assets.backplate && assets.backplate != uploaded_.backplate) {
        backplate_.ensure({assets.backplate->size(), gl::Format::srgb8_alpha8});
        backplate_.write(*assets.backplate);
        uploaded_.backplate = assets.backplate;
    }
}

void CompositePass::set_encoding(const Frame& frame, const gl::Program& program) const {
    const PostSettings& post = frame.settings().post;
    uniforms::Encoding encoding{.inverse_gamma = post.gamma > 0 ? 1 / post.gamma : 1,
                                .dither = post.dither ? 1.0F : 0.0F};
    if (const auto& lut = frame.shot.assets.lut) {
        encoding.lut_min = lut->domain_min;
        encoding.lut_max = lut->domain_max;
        program.set(samplers::lut, lut_);
    }
    program.set(encoding);
}

void CompositePass::use_composite(const Frame& frame, const Radiance& radiance, const gl::Texture* glow, bool encode) {
    upload(frame.shot.assets);
    const bool has_backplate = frame.shot.assets.backplate != nullptr;
    const Settings& settings = frame.settings();
    gl::ProgramSpec spec = encoding_program(frame, "post/composite.frag");
    spec.define(macros::TONE_MAP, int(settings.post.tonemap))
        .define_if(settings.post.is_graded(), macros::GRADED)
        .define_if(settings.post.false_color, macros::FALSE_COLOR)
        .define_if(settings.post.vignette > 0, macros::VIGNETTE)
        .define_if(has_backplate, macros::BACKPLATE)
        .define_if(encode, macros::ENCODE)
        .define_if(glow != nullptr, macros::BLOOM)
        .define_if(frame.output == Output::linear, macros::LINEAR)
        .define_if(settings.view.kind == View::bloom, macros::GLOW_ONLY);
    const uniforms::Composite composite{.matte = plain_background(settings.background),
                                        .bloom_scale = settings.post.bloom_strength / BLOOM_LEVELS,
                                        .white_point = settings.post.white_point,
                                        .gains = white_balance_gains(settings.post.white_balance, neutral_kelvin),
                                        .contrast = settings.post.contrast,
                                        .saturation = settings.post.saturation,
                                        .vignette = settings.post.vignette};
    const gl::Program& program = radiance.use(frame, spec).set(composite).set(samplers::bloom, glow);
    set_encoding(frame, program.set(samplers::backplate, has_backplate ? &backplate_ : nullptr));
}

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
    set_encoding(frame, frame.use(encoding_program(frame, "post/encode.frag")).set(samplers::source, mean_));
    gl::Target({picture_}).fill();
}

Image8 CompositePass::read_picture() const {
    if (!picture_) fail("nothing has been drawn yet");
    return flip_rows(picture_.read_bytes());
}

Image CompositePass::read_mean() const {
    return flip_rows(mean_.read());
}

}  // namespace burnish
