// One lit surface, exposed, with premultiplied alpha.
#include "surface/mask.glsl"
#include "surface/read_surface.glsl"
#include "surface/views.glsl"

uniform float exposure;
uniform float brightest;  // that the target can hold
uniform vec2 noise_offset;

out vec4 color;

void main() {
    Surface s = read_surface(interpolated_normal(), gl_FrontFacing ? 1.0 : -1.0);
    apply_mask(s.opacity);

    ScreenLight screen = read_screen_light(s);
    vec2 noise = fract(vec2(gradient_noise(gl_FragCoord.xy), gradient_noise(gl_FragCoord.yx)) + noise_offset);
#ifdef UNLIT
    Reflected light = Reflected(s.base_color, vec3(0.0));
#else
    Reflected light = shade(s, screen, noise);
#endif
    color = vec4(clamp(exposure * show_view(s, screen, light), 0.0, brightest), 1.0);
#ifdef ALPHA_BLEND
    color *= saturate(s.opacity);
#endif
}
