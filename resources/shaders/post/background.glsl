// What lies behind the surfaces: the sky, if there is one, and the ground's shadows. Alpha is premultiplied.
#include "lib/camera.glsl"
#include "lib/panorama.glsl"

uniform sampler2D sky;
uniform mat3 sky_from_stage;
uniform float sky_scale;
uniform sampler2D ground_shade;

vec4 sky_along(vec3 direction) {
#ifdef SKY
    return vec4(sky_scale * textureLod(sky, panorama_uv(sky_from_stage * direction), 0.0).rgb, 1.0);
#else
    return vec4(0.0);
#endif
}

vec4 background(vec2 uv) {
    vec4 color = sky_along(ray_through(uv));
#ifdef GROUND
    color = mix(color, vec4(0.0, 0.0, 0.0, 1.0), textureLod(ground_shade, uv, 0.0).r);
#endif
    return color;
}

vec4 over(vec4 front, vec4 back) {
    return front + (1.0 - front.a) * back;
}
