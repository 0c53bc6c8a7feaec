// The picture, or one of its ingredients.
#include "surface/shade.glsl"

vec3 show_view(Surface s, ScreenLight screen, Reflected light) {
    vec3 color = light.direct + light.indirect;
    if (shows(VIEW_DIRECT)) color = light.direct;
    if (shows(VIEW_INDIRECT)) color = light.indirect;
    if (shows(VIEW_ALBEDO)) color = s.base_color;
    if (shows(VIEW_NORMAL)) color = 0.5 * s.n + 0.5;
    if (shows(VIEW_ROUGHNESS)) color = vec3(material.roughness * ROUGHNESS_MAP);
    if (shows(VIEW_METALLIC)) color = vec3(s.metallic);
    if (shows(VIEW_OCCLUSION)) color = vec3(s.occlusion * screen.ambient.visibility * screen.ambient.detail);
    if (shows(VIEW_EMISSION)) color = s.emission;
    vec2 range = camera.depth_range;
    if (shows(VIEW_DEPTH)) color = vec3((range.y - depth_of(s.position)) / (range.y - range.x));
    if (shows(VIEW_IRRADIANCE)) color = irradiance(s.n);
    if (shows(VIEW_PREFILTERED)) color = prefiltered_at(reflect(-s.v, s.n), surface_target.view_level);
    if (shows_terms()) color = vec3(shows(VIEW_D) ? light.direct.x : light.direct.y) / max(light.direct.z, 1e-30);
    if (shows(VIEW_F)) color = show_F(s);
    return color;
}
