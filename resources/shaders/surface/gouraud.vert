// Lights each vertex. The screen's occlusion is for the fragment stage to apply.
#include "surface/place.glsl"
#include "surface/read_surface.glsl"
#include "surface/shade.glsl"

void main() {
    place_vertex();
    read_maps();
    for (int i = 0; i < 4; ++i) {
        Surface s = read_surface(interpolated_normal(), i < 2 ? 1.0 : -1.0);
        s.base_color = material.base_color * float(i % 2);
        s.emission = vec3(0.0);
        s.occlusion = 1.0;
        Reflected light = shade(s, ScreenLight(IN_THE_OPEN, vec4(1.0), NO_TAPS), vec2(0.5));
        vertex_direct[i] = light.direct;
        vertex_indirect[i] = light.indirect;
    }
}
