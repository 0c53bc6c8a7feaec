// Ground-truth ambient occlusion (Jimenez et al. 2016): one slice a pixel, which the blur joins with its neighbours'.
#include "lib/math.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/texels.glsl"

const int GTAO_STEPS = 5;

// The cosine of the angle from v to the highest thing along a direction of the screen.
float find_horizon(Texel center, vec3 v, vec2 reach, float lowest, float noise) {
    float horizon = lowest;
    for (int i = 0; i < GTAO_STEPS; ++i) {
        vec2 offset = reach * square((float(i) + noise) / float(GTAO_STEPS)) + 1.5 * normalize(reach);
        Texel other = read_texel(center.place + ivec2(round(offset)));
        vec3 ray = other.position - center.position;
        float span = length(ray) + 1e-20;
        // Far things fade out, or they would cast halos. So does the surface itself, which rounding to texels lifts.
        float rise = dot(ray, center.normal) / span;
        float weight = saturate(2.0 - 2.0 * span / irradiance_volume.detail_radius) * saturate(8.0 * rise - 0.8);
        if (other.depth > 0.0) horizon = max(horizon, mix(lowest, dot(ray, v) / span, weight));
    }
    return horizon;
}

// The cosine-weighted arc from v to a horizon at angle h, for a normal at angle n.
float visible_arc(float h, float n) {
    return cos(n) + 2.0 * h * sin(n) - cos(2.0 * h - n);
}

float ambient_occlusion(Texel center, vec2 noise) {
    vec3 v = towards_camera(center.position);
    vec2 direction = unit_circle(PI * noise.x);
    vec3 across = normalize(cross(camera.axes * vec3(direction, 0.0), v));
    float n = atan(dot(center.normal, cross(v, across)), max(dot(center.normal, v), 1e-3));

    float texels = clamp(irradiance_volume.detail_radius / texel_width(center.depth), 1e-3, min(0.1 * camera.picture_size.y, 0.45 * camera.reach));
    float ahead = find_horizon(center, v, direction * texels, -sin(n), noise.y);
    float behind = find_horizon(center, v, -direction * texels, sin(n), noise.y);
    float seen = visible_arc(acos(clamp(ahead, -1.0, 1.0)), n) + visible_arc(-acos(clamp(behind, -1.0, 1.0)), n);
    // Over what the slice would see with nothing in the way, so that an open surface is exactly 1 in every slice.
    return saturate(seen / (4.0 * (cos(n) + n * sin(n))));
}
