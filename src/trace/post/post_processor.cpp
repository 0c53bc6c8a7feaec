#include "trace/post/post_processor.hpp"

#include "image/resample.hpp"
#include "scene/shot.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {

#include "lib/grading.glsl"

namespace {

vec3 tone_map(vec3 c, const PostSettings& post) {
    c = glm::min(c, LARGEST_HALF);
    if (post.is_graded()) {
        const vec3 gains = white_balance_gains(post.white_balance, neutral_kelvin);
        c = glm::min(grade(c, gains, post.contrast, post.saturation), LARGEST_HALF);
    }
    if (post.false_color) return false_color(c);
    switch (post.tonemap) {
        case ToneMap::neutral: return saturate(tone_map_neutral(c));
        case ToneMap::agx: return saturate(tone_map_agx(c));
        case ToneMap::aces: return saturate(tone_map_aces(c));
        case ToneMap::reinhard: return saturate(tone_map_reinhard(c, post.white_point));
        case ToneMap::exponential: return saturate(tone_map_exponential(c));
        case ToneMap::none: break;
    }
    return saturate(c);
}

vec4 composite(vec4 marked, vec3 glow, const Settings& settings) {
    const vec4 radiance = unmarked(marked);
    const bool shows_halo = (radiance.a < 1 || settings.view.kind == View::bloom) && !settings.post.false_color;
    const vec4 halo = shows_halo ? halo_of(tone_map(glow, settings.post)) : vec4(0);
    if (settings.view.kind == View::bloom) return {vec3(halo), 1};
    const vec3 color = unpremultiply(radiance) + glow;
    return glm::mix(halo, vec4(glm::mix(tone_map(color, settings.post), saturate(color), unlit_share(marked)), 1),
                    radiance.a);
}

vec4 read_backplate(const Image8& plate, vec2 uv, vec2 frame) {
    const vec2 place = 0.5F + (uv - 0.5F) * backplate_crop(plate.size(), frame);
    const auto read = [&](int x, int y) { return decode_srgb(plate.at(x, y)); };
    return {vec3(filter_bilinear(plate.size(), place, Wrap::clamp, Wrap::clamp, read)), 1};
}

Rgba8 encode(vec4 color, vec2 pixel, const PostSettings& post, const Lut* lut) {
    vec3 c = saturate(unpremultiply(color));
    c = post.gamma > 0 ? glm::pow(c, vec3(1 / post.gamma)) : linear_to_srgb(c);
    if (lut != nullptr && !post.false_color) c = lut->look_up(c);
    if (post.dither) c += dither_offset(pixel);
    return {glm::clamp(vec4(c, color.a), 0.0F, 1.0F) * 255.0F + 0.5F};
}

}  // namespace

PostProcessor::PostProcessor(ivec2 size, Settings settings, PostAssets assets)
    : settings_(std::move(settings)),
      assets_(std::move(assets)),
      exposed_{size, 0, Image({size.x, 0})},
      picture_(size) {}

void PostProcessor::add(const Image& band) {
    const vec4 exposure(vec3(settings_.post.gain()), 1);
    Image& rows = exposed_.rows;
    rows.texels.reserve(rows.texels.size() + band.texels.size());
    for (const vec4& texel : band.texels) rows.texels.push_back(texel * exposure);
    rows.height += band.height;

    const int reach = settings_.post.bloom ? bloom_reach : 0;
    finish_rows(exposed_.bottom() == picture_.height ? picture_.height : exposed_.bottom() - reach);
    const int spent = glm::max(finished_ - reach - exposed_.top, 0);
    rows = crop(rows, {0, spent}, rows.size() - ivec2(0, spent));
    exposed_.top += spent;
}

void PostProcessor::finish_rows(int end) {
    if (end <= finished_) return;
    const Strip glow = settings_.post.bloom ? bloom_glow(exposed_, settings_.post) : Strip{{1, 1}, 0, Image({1, 1})};
    const vec4 matte = plain_background(settings_.background);
    const vec2 size = picture_.size();
    parallel_for(std::size_t(end - finished_), [&](std::size_t row) {
        const int y = finished_ + int(row);
        for (int x = 0; x < picture_.width; ++x) {
            const vec2 middle = vec2(x, y) + 0.5F;
            const vec2 uv = middle / size;
            vec4 color = composite(exposed_.at({x, y}), glow.sample(uv), settings_);
            color = over(color, assets_.backplate ? read_backplate(*assets_.backplate, uv, size) : matte);
            if (settings_.post.vignette > 0) color *= vec4(vec3(vignette_at(uv, size, settings_.post.vignette)), 1);
            picture_.at(x, y) = encode(color, {middle.x, size.y - middle.y}, settings_.post, assets_.lut.get());
        }
    });
    finished_ = end;
}

}  // namespace burnish
