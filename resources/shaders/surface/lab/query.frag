// A model's BRDF, and D, for the pair of directions that each texel holds.
#include "surface/lab/terms.glsl"
#include "surface/read_surface.glsl"
#include MODEL

uniform sampler2D view_directions;
uniform sampler2D light_directions;

out vec4 value;

void main() {
    read_maps();
    Surface s = read_surface(interpolated_normal(), 1.0);
    s.v = texelFetch(view_directions, ivec2(gl_FragCoord.xy), 0).xyz;
    s.NoV = s.v.z;
    vec3 l = texelFetch(light_directions, ivec2(gl_FragCoord.xy), 0).xyz;
    vec3 f = reflect_light(s, prepare_model(s), distant_light(l, vec3(1.0))) / l.z;
    value = vec4(l.z > 0.0 && s.NoV > 0.0 ? f : vec3(0.0), D_chosen(s.n, safe_normalize(s.v + l), s.alpha));
}
