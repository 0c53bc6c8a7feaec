// What glass sees: a picture of the surfaces behind it, with mip levels for rough glass, and the backdrop behind those.
#include "post/background.glsl"
#include "surface/environment.glsl"
#include "surface/material.glsl"
#include "surface/shadows.glsl"

uniform sampler2D behind_color;  // exposed and premultiplied, with the ground's shadows
uniform sampler2D behind_depth;  // depth over far, times coverage; coverage; the ground's shade; 1 if see-through

struct Refracted {
    vec3 light;
    float open;     // the share that is a background which the composite pass will supply
    vec3 backdrop;  // what stands for that background in `light`
};

float sky_is_lighting() {
    return float(sky.plain_color.a == 0.0 && sky.blur == 0.0);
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

// Whether another see-through surface stands between this one and a light, and so shows that light in the picture.
bool is_shown_behind(vec3 position, Incident light) {
    vec2 uv = uv_of(position);
    bool see_through = textureLod(behind_depth, uv, 0.0).w > 0.5;
    return see_through && depth_of(position + light.distance * light.l) > scene_depth(uv, 0.0);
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
    if (sky.plain_color.a > 0.0) return sky.plain_color.rgb / camera.exposure;
    float level = prefiltered_level(sqrt(alpha));
    vec4 sharp = sky_along(direction);
    float sharpness = sharp.a * (alpha <= square(sky.blur) ? 1.0 : saturate(1.0 - level));
    return mix(prefiltered_at(direction, level), sharp.rgb / camera.exposure, sharpness);
}

// Along a ray that ends after `reach`. One that keeps to its own pixel needs none.
Refracted look_behind(vec3 start, vec3 direction, float reach, float alpha) {
    vec2 uv = uv_of(start + reach * direction);
    float level = 0.0;
    if (ROUGH_GLASS) {
        float blurred_depth = scene_depth(uv, blur_level(start, camera.depth_range.y, alpha));
        level = blur_level(start, max(blurred_depth, depth_of(start)), alpha);
    }
    vec4 scene = blurred_behind(uv, level);

    // The picture also holds what stands before the glass, which a ray from its far side cannot meet.
    if (reach > 0.0 && shows_nearer(uv, 0.99 * min(depth_of(start), depth_of(start + reach * direction)))) {
        scene = blurred_behind(uv_of(start), level);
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

// The share of a light that neither the sky nor a backdrop in its place shows already.
float unshown_share(Incident light, float alpha, float sky_shows) {
    return light.sharp >= 0.0 ? unmirrored_share(light, 1.0, sqrt(alpha)) * sky_shows : 1.0;
}

// What a lobe about the direction in which a ray leaves glass gathers of a light.
vec3 light_through(Incident light, vec3 direction, float alpha, float blur, float sky_shows) {
    light = focus_light(light, direction, direction, alpha);
    float sin2 = 0.25 * dot(direction - light.l, direction - light.l);
    float lobe = 0.25 * D_GGX_blurred(sin2, square(alpha), highlight_blur(blur, light));  // 1 over the whole sphere
    return lobe * unshown_share(light, alpha, sky_shows) * light.irradiance;
}
