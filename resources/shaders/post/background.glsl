// What lies behind the surfaces: the sky, if there is one, and the ground's shadows. Alpha is premultiplied.
#include "common/camera.glsl"
#include "lib/compositing.glsl"
#include "lib/panorama.glsl"

layout(std140) uniform Sky {
    mat3 from_stage;
    float scale;  // from a texel to exposed radiance
} sky;
uniform sampler2D sky_map;
uniform sampler2D ground_shade;

// The ray is in the panorama's frame.
vec4 read_sky(vec3 ray) {
#ifdef SKY
    return vec4(sky.scale * textureLod(sky_map, panorama_uv(ray), 0.0).rgb, 1.0);
#else
    return vec4(0.0);
#endif
}

vec4 shade_ground(vec4 color, vec2 uv) {
#ifdef GROUND
    color = mix(color, vec4(0.0, 0.0, 0.0, 1.0), textureLod(ground_shade, uv, 0.0).r);
#endif
    return color;
}

vec4 sky_along(vec3 direction) {
    return read_sky(sky.from_stage * direction);
}

vec4 background(vec2 uv) {
    return shade_ground(sky_along(ray_through(uv)), uv);
}
