#include "trace/post/bloom.hpp"

#include <array>

namespace burnish {

#include "lib/bloom.glsl"

namespace {

Strip extract(const Strip& exposed, float threshold) {
    return exposed.redraw((exposed.whole + BLOOM_BLOCK - 1) / BLOOM_BLOCK, [&](ivec2, vec2 uv) {
        // Counted from the bottom, so that blocks that do not divide the picture round as OpenGL's do.
        const vec2 middle = vec2(uv.x, 1 - uv.y) * vec2(exposed.whole);
        const ivec2 corner = glm::max(ivec2(middle - 0.5F * (BLOOM_BLOCK - 1)), 0);
        vec3 sum(0);
        for (int i = 0; i < BLOOM_BLOCK * BLOOM_BLOCK; ++i) {
            const ivec2 p = corner + ivec2(i % BLOOM_BLOCK, i / BLOOM_BLOCK);
            sum += keep_bright(exposed.at({p.x, exposed.whole.y - 1 - p.y}), threshold);
        }
        return vec4(sum / float(BLOOM_BLOCK * BLOOM_BLOCK), 0);
    });
}

Strip halve(const Strip& level) {
    const vec2 reach = BLOOM_TENT / vec2(level.whole);
    return level.redraw((level.whole + 1) / 2, [&](ivec2, vec2 uv) {
        vec4 sum(0);
        for (int i = 0; i < 4; ++i) sum += level.sample(uv + (vec2(i & 1, i >> 1) * 2.0F - 1.0F) * reach);
        return sum / 4.0F;
    });
}

Strip blur(const Strip& level, int taps, ivec2 axis) {
    return level.redraw(level.whole, [&](ivec2 p, vec2) {
        vec4 sum(0);
        float weight = first_tap_weight(taps);
        for (int i = 0; i < taps; ++i) {
            sum += weight * level.at(p + (i - taps / 2) * axis);
            weight = next_tap_weight(weight, i, taps);
        }
        return sum;
    });
}

}  // namespace

Strip bloom_glow(const Strip& exposed, const PostSettings& post) {
    std::array<Strip, BLOOM_LEVELS> levels{extract(exposed, post.bloom_threshold)};
    for (int i = 1; i < BLOOM_LEVELS; ++i) levels[i] = halve(levels[i - 1]);

    for (int i = BLOOM_LEVELS - 1; i >= 0; --i) {
        Strip& level = levels[i];
        if (i < BLOOM_LEVELS - 1)
            level = level.redraw(level.whole, [&](ivec2 p, vec2 uv) { return level.at(p) + levels[i + 1].sample(uv); });
        level = blur(blur(level, bloom_taps(i), {1, 0}), bloom_taps(i), {0, 1});
    }
    for (vec4& texel : levels.front().rows.texels) texel *= post.bloom_strength / BLOOM_LEVELS;
    return std::move(levels.front());
}

}  // namespace burnish
