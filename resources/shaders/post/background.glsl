// What lies behind the surfaces: the sky, if there is one, and the ground's shadows. Alpha is premultiplied.
#include "common/camera.glsl"
#include "lib/compositing.glsl"
#include "lib/panorama.glsl"
#include "lib/projected_ground.glsl"

layout(std140) uniform Sky {
    mat3 from_stage;
    float scale;  // from a texel to exposed radiance
    vec3 tripod;  // where the panorama was taken from, with PROJECTED_SKY
    float tripod_height;
    float opacity;  // 0 where a blank map stands in for it
    float blur;     // for glass: the roughness of a blurred background, or zero,
    vec4 plain_color;  // and the colour of a plain one
} sky;
uniform sampler2D sky_map;
uniform sampler2D ground_shade;

// The ray is in the panorama's frame.
vec4 read_sky(vec3 ray) {
#ifdef SKY
    return vec4(sky.scale * textureLod(sky_map, panorama_uv(ray), 0.0).rgb, sky.opacity);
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

// `ray` is the pixel's, in the panorama's frame.
vec4 sky_at(vec2 uv, vec3 ray) {
#ifdef PROJECTED_SKY
    vec3 eye = position_at(uv, 0.0) - sky.tripod;
    ray = sky.from_stage * normalize(project_on_ground(eye, ray_through(uv), sky.tripod_height));
#endif
    return read_sky(ray);
}

vec4 background(vec2 uv) {
    return shade_ground(sky_at(uv, sky.from_stage * ray_through(uv)), uv);
}
