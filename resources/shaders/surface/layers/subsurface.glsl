// Subsurface scattering by translucent shadow maps (Dachsbacher and Stamminger 2003): a light's shadow map says where
// its light comes in, and a diffusion profile how much of that gets to the point.
#include "common/camera.glsl"
#include "surface/material.glsl"
#include "surface/shadows.glsl"

const int SUBSURFACE_TAPS = 32;

// The width d of Christensen and Burley's profile (2015), for light that comes in diffusely.
vec3 profile_width(vec3 albedo) {
    vec3 from_peak = albedo - 0.8;
    return material.subsurface_distance * material.subsurface_color / (1.9 - albedo + 3.5 * from_peak * from_peak);
}

// The profile, but for a factor. Within `core` it is level, which hides the map's texels.
vec3 diffusion_profile(float squared_distance, vec3 d, float core) {
    float r = sqrt(squared_distance + square(core));
    vec3 tail = exp((core - r) / (3.0 * d));
    return (tail + tail * tail * tail) / r;
}

// What stands for n·l times the shadow. Lengths are in texels here, so any scale of model works.
vec3 gather_subsurface(Receiver r, vec3 d, float cosine) {
    const mat2 turn = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));
    const float CORE = 2.0;
    float reach = 3.0 * max3(d);
    // The spiral is foreshortened as the surface is, so on a plane each tap has its exact weight and there is no noise.
    float squeeze = clamp(abs(cosine), 0.3, 1.0);
    vec2 uphill = safe_normalize(vec3(r.slope, 0.0)).xy;
    // No blur follows, so the spiral is the same in every pixel, and changes only between averaged frames.
    vec2 noise = fract(camera.noise_offset + 0.5);
    vec2 spoke = unit_circle(2.0 * PI * noise.x);

    vec3 sum = vec3(0.0);
    vec3 total = vec3(1e-20);
    for (int i = 0; i < SUBSURFACE_TAPS; ++i, spoke = turn * spoke) {
        float beyond = 1.0 - (float(i) + 0.05 + 0.9 * noise.y) / float(SUBSURFACE_TAPS);
        float radius = -reach * log(beyond);
        vec2 offset = radius * (spoke - (1.0 - squeeze) * dot(spoke, uphill) * uphill);
        float gap = clamp(blocker_distance(r.map, r.p + r.frame * vec3(r.texel * offset, 0.0)) / r.texel, -1e9, 1e9);
        sum += radius / beyond * diffusion_profile(dot(offset, offset) + square(gap), d, CORE);
        total += radius / beyond * diffusion_profile(square(radius), d, CORE);
    }
    return min(squeeze * sum / total, 1.0);
}

// `lit` is the light's visibility at the point itself.
vec3 subsurface_cosine(Surface s, vec3 width, Light source, Incident light, float lit) {
    vec3 lambert = vec3(lit * soft_cosine(s.n, light));
    if (source.shadow < 0) return lambert;
    Receiver r = make_receiver(shadow_map_of(source), s.position, s.normal);
    r.p = to_light_space(r.map, s.position);  // not lifted off the surface
    vec3 d = width / r.texel;
    float cosine = dot(s.normal, light.l);
    vec3 gathered = gather_subsurface(r, max(d, 1.0), cosine);
    // The map knows a wide light only by its middle, so the light's own soft terminator and penumbra are put back.
    gathered += lit * (soft_cosine(s.normal, light) - max(cosine, 0.0));
    float in_penumbra = has_soft_shadow(source) ? saturate(6.0 * lit * (1.0 - lit)) * saturate(2.0 * cosine) : 0.0;
    return mix(lambert, max(gathered, 0.0), saturate(d) * (1.0 - in_penumbra));
}

// How far soft light is evened out between the sides of the object, from 0 to 1. The stage stands for the object's size.
vec3 subsurface_spread(vec3 width) {
    return width / (width + 0.03 * distance(stage_min, stage_max) + 1e-30);
}
