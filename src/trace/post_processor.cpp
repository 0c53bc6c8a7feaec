#include "trace/post_processor.hpp"

#include "image/resample.hpp"
#include "scene/shot.hpp"

namespace burnish {

namespace {

vec3 tone_map(vec3 c, const PostSettings& post) {
    c = glm::min(c, HALF_MAX);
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
    const vec4 halo =
        radiance.a < 1 || settings.view.kind == View::bloom ? halo_of(tone_map(glow, settings.post)) : vec4(0);
    if (settings.view.kind == View::bloom) return {vec3(halo), 1};
    const vec3 color = unpremultiply(radiance) + glow;
    return glm::mix(halo, vec4(glm::mix(tone_map(color, settings.post), saturate(color), unlit_share(marked)), 1),
                    radiance.a);
}

Rgba8 encode(vec4 color, vec2 pixel, const PostSettings& post) {
    vec3 c = saturate(unpremultiply(color));
    c = post.gamma > 0 ? glm::pow(c, vec3(1 / post.gamma)) : linear_to_srgb(c);
    if (post.dither) c += dither_offset(pixel);
    return {glm::clamp(vec4(c, color.a), 0.0F, 1.0F) * 255.0F + 0.5F};
}

}  // namespace

PostProcessor::PostProcessor(ivec2 size, Settings settings)
    : settings_(std::move(settings)), exposed_{size, 0, Image({size.x, 0})}, picture_(size) {}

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
    parallel_for(std::size_t(end - finished_), [&](std::size_t row) {
        const int y = finished_ + int(row);
        for (int x = 0; x < picture_.width; ++x) {
            const vec2 middle = vec2(x, y) + 0.5F;
            const vec4 color = composite(exposed_.at({x, y}), glow.sample(middle / vec2(picture_.size())), settings_);
            picture_.at(x, y) =
                encode(over(color, matte), {middle.x, float(picture_.height) - middle.y}, settings_.post);
        }
    });
    finished_ = end;
}

}  // namespace burnish
