// KHR_materials_transmission: what would be diffuse goes through instead. A thin wall blurs it without bending it.
#include "lib/glass.glsl"
#include "surface/layers/base.glsl"
#include "surface/layers/volume.glsl"
#include "transparent/behind.glsl"

struct Glass {
    vec3 albedo;
    float alpha;  // of a reflection that would be as blurred
};

Glass prepare_glass(Surface s, vec3 albedo) {
    return Glass(VOLUME_LAYER && !TRACED_GLASS ? albedo * slab_transmittance(s) : albedo, thin_wall_alpha(s.alpha, material.ior));
}

// pdf_GGX_reflection(), blurred and with no frame.
float wall_lobe(vec3 n, vec3 v, vec3 l, float alpha, float blur) {
    float NoV = dot(n, v);
    float D = dot(n, v + l) > 0.0 ? D_GGX_blurred(sin2_between(n, safe_normalize(v + l)), square(alpha), blur) : 0.0;
    return 0.5 * D / (NoV + sqrt(mix(NoV * NoV, 1.0, square(alpha))));
}

// A light behind a thin wall is seen as if the far side reflected it to the viewer's mirror image, so the lobe narrows
// at a slant. What it would scatter to the viewer's side is mirrored back, as in the path tracer.
vec3 transmit_light(Surface s, Glass glass, Incident light) {
    if (TRACED_GLASS || dot(s.n, light.l) >= 0.0 || is_shown_behind(s.position, light)) return vec3(0.0);
    vec3 v = reflect(s.v, s.n);
    light = focus_light(light, -s.n, v, glass.alpha);
    float blur = highlight_blur(s.blur, light);
    float lobe = wall_lobe(-s.n, v, light.l, glass.alpha, blur) + wall_lobe(-s.n, v, reflect(light.l, s.n), glass.alpha, blur);
    return glass.albedo * lobe * unshown_share(light, glass.alpha, sky_is_lighting()) * light.irradiance;
}

// The light that comes through, and the alpha of that and `reflected` together.
vec4 transmit_scene(Surface s, Glass glass, vec3 reflected) {
    Refracted seen = TRACED_GLASS ? read_refracted(s, glass.alpha) : look_behind(s.position, -s.v, 0.0, glass.alpha);

    // Alpha can stand only for background that is not tinted, and a highlight needs alpha to be seen.
    float open = seen.open * min3(glass.albedo) * saturate(1.0 - camera.exposure * max3(reflected));
    return open_to_background(s, vec4(glass.albedo * seen.light, 1.0), seen, open);
}
