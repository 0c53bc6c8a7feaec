// The picture, or one of its ingredients.
#include "generated/enums.glsl"
#include "surface/shade.glsl"
#include TERM_VIEWS

layout(std140) uniform View {
    float view_level;  // of the prefiltered map
};

vec3 show_view(Surface s, ScreenLight screen, Reflected light) {
    if (VIEW == VIEW_ALBEDO) return s.base_color;
    if (VIEW == VIEW_NORMAL) return 0.5 * s.n + 0.5;
    if (VIEW == VIEW_ROUGHNESS) return vec3(material.roughness * ROUGHNESS_MAP);
    if (VIEW == VIEW_METALLIC) return vec3(s.metallic);
    if (VIEW == VIEW_OCCLUSION) return vec3(s.occlusion * screen.ambient.visibility * screen.ambient.detail);
    if (VIEW == VIEW_EMISSION) return s.emission;
    vec2 range = camera.depth_range;
    if (VIEW == VIEW_DEPTH) return vec3((range.y - depth_of(s.position)) / (range.y - range.x));
    if (VIEW == VIEW_IRRADIANCE) return irradiance(s.n);
    if (VIEW == VIEW_PREFILTERED) return prefiltered_at(reflect(-s.v, s.n), view_level);
#ifdef TERM_VIEWS
    if (VIEW == VIEW_D) return vec3(show_D_and_G(s).x);
    if (VIEW == VIEW_G) return vec3(show_D_and_G(s).y);
    if (VIEW == VIEW_F) return show_F(s);
#endif
    if (VIEW == VIEW_DIRECT) return light.direct;
    if (VIEW == VIEW_INDIRECT) return light.indirect;
    return light.direct + light.indirect;
}
