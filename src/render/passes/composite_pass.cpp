#include "render/passes/composite_pass.hpp"

#include "image/color.hpp"

namespace burnish {
namespace {

gl::ProgramSpec encoding_program(const Frame& frame, std::string file) {
    return gl::ProgramSpec{std::move(file)}.define_if(frame.settings().post.gamma > 0, "PLAIN_GAMMA");
}

void bind_encoding(const Frame& frame, const gl::Program& program) {
    const Settings& settings = frame.settings();
    program.set("inverse_gamma", settings.post.gamma > 0 ? 1 / settings.post.gamma : 1)
        .set("dither", settings.post.dither ? 1.0F : 0.0F);
}

void use_composite(const Frame& frame, const Radiance& radiance, const BloomPass& bloom, bool encode) {
    const Settings& settings = frame.settings();
    static const std::vector<std::string>& tone_maps = find_field(settings_fields(), "tonemap").choices;
    gl::ProgramSpec spec = encoding_program(frame, "post/composite.frag");
    spec.defines["TONE_MAP"] = "tone_map_" + tone_maps[std::size_t(settings.post.tonemap)];
    spec.define_if(encode, "ENCODE")
        .define_if(settings.post.bloom, "BLOOM")
        .define_if(frame.output == Output::linear, "LINEAR");
    spec.define_if(settings.view.kind == View::bloom, "GLOW_ONLY");

    const bool plain = settings.background.kind == Background::color;
    bind_encoding(frame, radiance.use(frame, spec)
                             .set("bloom", bloom.glow())
                             .set("bloom_scale", settings.post.bloom_strength / BloomPass::level_count)
                             .set("white_point", settings.post.white_point)
                             .set("matte", plain ? vec4(srgb_to_linear(settings.background.color), 1) : vec4(0)));
}

}  // namespace

void CompositePass::draw(const Frame& frame, const Radiance& radiance, const BloomPass& bloom) {
    picture_.ensure({frame.size(), GL_RGBA8});
    use_composite(frame, radiance, bloom, true);
    gl::Target({picture_}).fill();
}

void CompositePass::accumulate(const Frame& frame, const Radiance& radiance, const BloomPass& bloom) {
    const bool fresh = mean_.ensure({.size = frame.size(), .format = GL_RGBA32F, .filter = GL_NEAREST});
    use_composite(frame, radiance, bloom, false);
    const gl::Target target({mean_});
    if (frame.sample > 0 && !fresh) {
        glBlendColor(0, 0, 0, 1 / float(frame.sample + 1));
        target.blend(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    }
    target.fill();
}

void CompositePass::encode_mean(const Frame& frame) {
    picture_.ensure({frame.size(), GL_RGBA8});
    bind_encoding(frame, frame.programs.use(encoding_program(frame, "post/encode.frag")).set("source", mean_));
    gl::Target({picture_}).fill();
}

void CompositePass::present(gl::Programs& programs, ivec4 viewport) const {
    if (!picture_) return;
    programs.use({"post/present.frag"}).set("source", picture_);
    gl::Target(viewport).fill();
}

Image8 CompositePass::read_picture() const {
    if (!picture_) fail("nothing has been drawn yet");
    Image8 picture(picture_.size());
    picture_.bind();
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, picture.texels.data());
    return flip_rows(std::move(picture));
}

Image CompositePass::read_mean() const {
    return flip_rows(mean_.read());
}

}  // namespace burnish
