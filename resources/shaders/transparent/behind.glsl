// What glass sees: a picture of the surfaces behind it, with mip levels for rough glass, and the backdrop behind those.
#include "post/background.glsl"
#include "surface/environment.glsl"
#include "surface/material.glsl"
#include "surface/shadows.glsl"

uniform sampler2D behind_color;  // exposed and premultiplied, with the ground's shadows
uniform sampler2D behind_depth;  // depth over far, times coverage; coverage; the ground's shade; 1 if see-through
layout(std140) uniform Backdrop {
    vec4 plain_backdrop;  // a plain background's colour, or zero
    float backdrop_blur;  // the roughness of a blurred one, or zero
};

struct Refracted {
    vec3 light;
    float open;     // the share that is a background which the composite pass will supply
    vec3 backdrop;  // what stands for that background in `light`
};

float sky_is_lighting() {
    return float(plain_backdrop.a == 0.0 && backdrop_blur == 0.0);
}

// Zero where there is only backdrop.
float scene_depth(vec2 uv, float level) {
    vec2 texel = textureLod(behind_depth, uv, level).xy;
    return camera.depth_range.y * texel.x / max(texel.y, 1e-4);
}

bool shows_nearer(vec2 uv, float limit) {
    float depth = scene_depth(uv, 0.0);
    return depth > 0.0 && depth < limit && textureLod(behind_depth, uv, 0.0).w < 0.5;
}

// How far the point is past the surface that its pixel shows; very negative where that is nothing.
float depth_past_scene(vec3 position) {
    float depth = scene_depth(uv_of(position), 0.0);
    return depth > 0.0 ? depth_of(position) - depth : -1e30;
}

// Whether another see-through surface stands between this one and a light, and so shows that light in the picture.
bool is_shown_behind(vec3 position, Incident light) {
    vec2 uv = uv_of(position);
    bool see_through = textureLod(behind_depth, uv, 0.0).w > 0.5;
    return see_through && depth_of(position + light.distance * light.l) > scene_depth(uv, 0.0);
}

// Marches a ray over the picture's depths, to a surface or else out of the stage.
float distance_to_scene(vec3 start, vec3 direction) {
    const int STEPS = 8;
    float far = distance_out_of_stage(start, direction);
    float before = 0.0;
    float after = far;
    for (int i = 1; i <= STEPS; ++i) {
        float next = far * square(float(i) / float(STEPS));
        vec3 position = start + next * direction;
        float past = depth_past_scene(position);
        // What is nearer than the glass, or than the step could explain, is passed behind and not hit.
        if (past > 0.0 && past < min(2.0 * (next - before), abs(depth_of(position) - depth_of(start)))) {
            after = next;
            break;
        }
        before = next;
    }
    if (before == after) return far;
    for (int i = 0; i < 4; ++i) {
        float middle = 0.5 * (before + after);
        if (depth_past_scene(start + middle * direction) > 0.0) after = middle; else before = middle;
    }
    return after;
}

// The share of a way through a solid that comes before something opaque which stands in it, like a straw in a drink.
float share_before_inclusion(vec3 start, vec3 way) {
    const int STEPS = 8;
    float front = depth_of(start);
    float stride = (depth_of(start + way) - front) / float(STEPS);
    if (stride < extent_at(front).y / camera.size.y) return 1.0;  // a wall a few pixels thick holds nothing
    for (int i = 1; i <= STEPS; ++i) {
        vec2 uv = uv_of(start + way * (float(i) / float(STEPS)));
        float steps = (scene_depth(uv, 0.0) - front) / stride;
        bool met = steps > max(float(i) - 1.5, 0.0) && steps < float(i);
        if (met && textureLod(behind_depth, uv, 0.0).w < 0.5) return (float(i) - 0.01) / float(STEPS);
    }
    return 1.0;
}

// The mip level that blurs what lies at `depth` as a lobe from `start` does. Half of GGX's light is within 2 alpha.
float blur_level(vec3 start, float depth, float alpha) {
    float metres = 2.0 * (alpha - MIN_ALPHA) * max(depth - depth_of(start), 0.0);
    return 0.5 * log2(1.0 + square(metres * camera.size.y / (2.0 * extent_at(depth).y)));
}

// Four taps round off a level's texels, and a coarser level gives the lobe its tail.
vec4 blurred_behind(vec2 uv, float level) {
    if (!ROUGH_GLASS) return textureLod(behind_color, uv, 0.0);
    vec2 reach = 0.4 * (exp2(level) - 1.0) / camera.size;
    vec4 core = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 corner = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        core += 0.25 * textureLod(behind_color, uv + corner * reach, max(level - 0.3, 0.0));
    }
    return mix(core, textureLod(behind_color, uv, level + 2.0), 0.25 * saturate(level));
}

vec3 backdrop_along(vec3 direction, float alpha) {
    if (plain_backdrop.a > 0.0) return plain_backdrop.rgb / camera.exposure;
    float level = prefiltered_level(sqrt(alpha));
    vec4 sharp = sky_along(direction);
    float sharpness = sharp.a * (alpha <= square(backdrop_blur) ? 1.0 : saturate(1.0 - level));
    return mix(prefiltered_at(direction, level), sharp.rgb / camera.exposure, sharpness);
}

// Along a ray that ends after `reach`. One that keeps to its own pixel needs none.
Refracted look_behind(Surface s, vec3 start, vec3 direction, float reach, float alpha) {
    vec2 uv = uv_of(start + reach * direction);
    float level = 0.0;
    if (ROUGH_GLASS) {
        float blurred_depth = scene_depth(uv, blur_level(start, camera.depth_range.y, alpha));
        level = blur_level(start, max(blurred_depth, depth_of(start)), alpha);
    }
    vec4 scene = blurred_behind(uv, level);

    // The picture also holds what stands before the glass or in it, which a ray from its far side cannot meet.
    float nearest = 0.99 * min(depth_of(start), depth_of(start + reach * direction));
    if (VOLUME_LAYER && shows_nearer(uv, nearest)) {
        scene = shows_nearer(uv_of(s.position), nearest) ? vec4(0.0) : blurred_behind(uv_of(s.position), level);
    }

    vec3 backdrop = backdrop_along(direction, alpha);
    float clear = 1.0 - scene.a;
    return Refracted(scene.rgb / camera.exposure + clear * backdrop, clear * (1.0 - sky_along(direction).a), backdrop);
}

// Trades a share of the backdrop in an opaque colour for transparency. The ground's shadow will go behind it again.
vec4 open_to_background(Surface s, vec4 color, Refracted seen, float share) {
    float unshaded = 1.0 - textureLod(behind_depth, uv_of(s.position), 0.0).z;
    share = min(share, unshaded);
    return color - vec4(share * seen.backdrop, share / max(unshaded, 1e-4));
}
