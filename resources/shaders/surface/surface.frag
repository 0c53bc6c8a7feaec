// One lit surface, exposed, with premultiplied alpha.
#include "surface/late_depth.glsl"
#include "lib/compositing.glsl"
#include "surface/mask.glsl"
#include "surface/read_surface.glsl"
#include "surface/views.glsl"
#include "transparent/slice.glsl"

layout(location = 0, index = 0) out vec4 color;
#ifdef SEE_THROUGH
// What blending keeps of the target. It is not 1 - color.a, for glass brings its own view of what is behind it.
layout(location = 0, index = 1) out vec4 kept;
#endif

void discard_hidden(Surface s) {
    apply_mask(s.opacity);
    keep_to_slice();
}

void main() {
    delay_depth_test();
    read_maps();
    Surface s = read_surface(interpolated_normal(), seen_side());
#ifndef VOTING
    discard_hidden(s);
#endif

    ScreenLight screen = read_screen_light(s);
    vec2 pixel = camera.corner + gl_FragCoord.xy;
    vec2 noise = fract(vec2(gradient_noise(pixel), gradient_noise(pixel.yx)) + camera.noise_offset);
#ifdef UNLIT
    Reflected light = Reflected(shows_terms() ? vec3(0.0) : s.base_color + s.emission, vec3(0.0));
#else
    Reflected light = shade(s, screen, noise);
#endif
#ifdef VOTING
    discard_hidden(s);  // only now, as counting the votes takes a derivative
#endif
    float alpha = 1.0;
#ifdef UNLIT
    if (keeps_its_color(light.direct, coverage(s.opacity))) alpha += surface_target.unlit_mark;
#endif
#ifdef REFRACTS
    if (shows(VIEW_FINAL) || shows(VIEW_INDIRECT)) {
        vec4 seen = look_through(s, light.direct + light.indirect);
        light.indirect += seen.rgb;
        alpha = seen.a;
    }
#endif
    color = vec4(clamp(camera.exposure * show_view(s, screen, light), 0.0, surface_target.brightest), alpha);
    color *= coverage(s.opacity);
#ifdef SEE_THROUGH
    kept = vec4(1.0 - coverage(s.opacity));
#endif
}
