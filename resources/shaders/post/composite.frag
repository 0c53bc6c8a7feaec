// Resolve, sky, bloom and tone map in one pass. Each sample is tone mapped before the mean is taken: otherwise a pixel
// that a bright edge barely touches would be white.
#include "generated/enums.glsl"
#include "lib/grading.glsl"
#include "lib/tone_maps.glsl"
#include "post/background.glsl"
#include "post/encode.glsl"
#include "post/surfaces.glsl"

uniform sampler2D bloom;
uniform sampler2D backplate;
layout(std140) uniform Composite {
    vec4 matte;  // a plain background: it is a picked colour, so it is not tone mapped
    float bloom_scale;
    float white_point;
    vec3 gains;
    float contrast;
    float saturation;
    float vignette;
};

in vec2 uv;
in vec3 sky_ray;
out vec4 color;

vec3 tone_map(vec3 c) {
    c = min(c, LARGEST_HALF);
#ifdef GRADED
    c = min(grade(c, gains, contrast, saturation), LARGEST_HALF);
#endif
#ifdef FALSE_COLOR
    return false_color(c);
#endif
    if (TONE_MAP == TONE_MAP_NEUTRAL) c = tone_map_neutral(c);
    if (TONE_MAP == TONE_MAP_AGX) c = tone_map_agx(c);
    if (TONE_MAP == TONE_MAP_ACES) c = tone_map_aces(c);
    if (TONE_MAP == TONE_MAP_REINHARD) c = tone_map_reinhard(c, white_point);
    if (TONE_MAP == TONE_MAP_EXPONENTIAL) c = tone_map_exponential(c);
    return saturate(c);
}

// `empty` is what the glow makes of nothing.
vec4 post_process(vec4 radiance, vec3 glow, vec4 empty) {
#if defined(GLOW_ONLY) && defined(LINEAR)
    return vec4(glow, 1.0);
#elif defined(GLOW_ONLY)
    return vec4(empty.rgb, 1.0);
#elif defined(LINEAR)
    return radiance;
#elif defined(SKY)
    return vec4(tone_map(radiance.rgb + glow), 1.0);
#else
    return mix(empty, vec4(tone_map(unpremultiply(radiance) + glow), 1.0), radiance.a);
#endif
}

void main() {
    vec3 glow = vec3(0.0);
#ifdef BLOOM
    glow = bloom_scale * textureLod(bloom, uv, 0.0).rgb;
#endif
    vec4 empty = halo_of(tone_map(glow));
#ifdef FALSE_COLOR
    empty = vec4(0.0);
#endif

    vec4 behind = shade_ground(sky_at(uv, sky_ray), uv);
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 surface = read_marked_sample(pixel, 0);
    // Only at an edge do the samples differ.
    int count = 1;
    for (int i = 1; i < SAMPLES; ++i) count = read_marked_sample(pixel, i) == surface ? count : SAMPLES;
    color = vec4(0.0);
    int i = 0;
    do {
        surface = read_marked_sample(pixel, i);
        vec4 mapped = post_process(over(unmarked(surface), behind), glow, empty);
#ifndef GLOW_ONLY
        mapped.rgb = mix(mapped.rgb, saturate(surface.rgb + glow), unlit_share(surface));
#endif
        color += mapped;
    } while (++i < count);
    color /= float(count);
#if defined(BACKPLATE)
    vec2 crop = backplate_crop(vec2(textureSize(backplate, 0)), camera.picture_size);
    color = over(color, vec4(textureLod(backplate, 0.5 + (picture_uv(uv) - 0.5) * vec2(crop.x, -crop.y), 0.0).rgb, 1.0));
#elif !defined(SKY)
    color = over(color, matte);
#endif
#ifdef VIGNETTE
    color.rgb *= vignette_at(picture_uv(uv), camera.picture_size, vignette);
#endif
#ifdef ENCODE
    color = encode(color);
#endif
}
