// Blurs the march's pattern away while it enlarges it, and gives the haze to blend over the surfaces.
#include "haze/span.glsl"

uniform sampler2D marched_haze;

out vec4 color;

float likeness(float span, float other) {
    return 1.0 / (1.0 + square(square(min(abs(other - span) / (0.1 * span + 1e-20), 1e3))));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // On an outline, the nearest and the farthest sample each have their own haze.
    vec2 spans = vec2(1e30, 0.0);
    float opacity = 0.0;
    for (int i = 0; i < SAMPLES; ++i) {
        float span = haze_span(pixel, i);
        spans = vec2(min(spans.x, span), max(spans.y, span));
        opacity += haze_opacity(haze.density, span) / float(SAMPLES);
    }

    // A box four texels wide holds the whole pattern wherever it lies.
    vec4 near = vec4(0.0);
    vec4 far = vec4(0.0);
    for (int y = -2; y <= 2; ++y) {
        for (int x = -2; x <= 2; ++x) {
            ivec2 texel = pixel / 2 + ivec2(x, y);
            vec2 box = clamp(2.5 - abs(vec2(texel) - 0.5 * vec2(pixel)), 0.0, 1.0);
            vec4 other = texelFetch(marched_haze, clamp(texel, ivec2(0), textureSize(marched_haze, 0) - 1), 0);
            near += vec4(other.rgb, 1.0) * (box.x * box.y * likeness(spans.x, other.a));
            far += vec4(other.rgb, 1.0) * (box.x * box.y * likeness(spans.y, other.a));
        }
    }
    float least = haze_opacity(haze.density, spans.x);
    float most = haze_opacity(haze.density, spans.y);
    float far_share = saturate((opacity - least) / max(most - least, 1e-20));
    color = vec4(mix(least * near.rgb / near.a, most * far.rgb / far.a, far_share), opacity);
}
