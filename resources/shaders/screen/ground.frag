// The share of its light that the ground loses: r is what needs no blur, g what does. The ground hides nothing, for it
// lies under the whole stage, so it needs no geometry.
#include "common/camera.glsl"
#include "lib/ground_shadow.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/pattern.glsl"
#include "surface/shadow_tint.glsl"

const vec3 UP = vec3(0.0, 1.0, 0.0);
const float NARROWEST_GATHERED = 0.07;  // the size of a light whose penumbra the ground's lattice resolves

layout(std140) uniform Ground {
    vec2 ground_fade;  // where it starts and ends
    float spread;
    float sky_light;  // the luminance of the irradiance map straight up
    int taps;
};
uniform sampler2D ground_ambient;  // the final gather of probes/final_gather.hpp
uniform sampler2DArray ground_shadows;

in vec2 uv;
out vec2 shade;

// Lost to sharp shadows, lost to soft ones, and the total.
vec3 weigh_light(vec3 position, Light light, vec2 place) {
    Incident incident = incident_from(light, position);
    float total = luminance(incident.irradiance) * soft_cosine(UP, incident) / PI;
    float passed = luminance(shadow_tint(light, position, incident.l, true));
    bool traced = light.shadow >= 0 && light.shadow < irradiance_volume.gathered_shadows && incident.size > NARROWEST_GATHERED;
    float visibility = traced ? textureLod(ground_shadows, vec3(place, light.shadow >> 2), 0.0)[light.shadow & 3]
                              : light_visibility(light, position, UP, 1, pattern_noise());
    float lost = total * (1.0 - passed * visibility);
    return has_soft_shadow(light) && !traced ? vec3(0.0, lost, total) : vec3(lost, 0.0, total);
}

void main() {
    vec3 start = position_at(uv, 0.0);
    vec3 ray = ray_through(uv);
    vec3 position = start + ray * (stage_min.y - start.y) / min(ray.y, -1e-9);
    float away = distance(position.xz, 0.5 * (stage_min + stage_max).xz);
    if (start.y < stage_min.y || ray.y >= 0.0 || away > ground_fade.y) discard;

    vec3 sum = vec3(0.0);
    int tap = 0;
    do {
        // Each tap has a ring of the blur, and each pixel of the pattern its own point in that ring.
        vec2 noise = pattern_noise();
        vec2 u = vec2((float(tap) + noise.y) / float(taps), noise.x + float(tap) * GOLDEN_ANGLE / (2.0 * PI));
        vec3 point = position + shadow_offset(u, spread);

        vec2 offset = (point.xz - 0.5 * (stage_min + stage_max).xz) / max(irradiance_volume.ground_half_size, 1e-12);
        vec2 place = 0.5 + 0.5 * vec2(contract(offset.x), contract(offset.y));
        sum += sky_light * vec3(1.0 - textureLod(ground_ambient, place, 0.0).a, 0.0, 1.0);
        int i = 0;
        do sum += weigh_light(point, lights[i], place);
        while (++i < light_count);
    } while (++tap < taps);
    if (spread > 0.0) sum.xy = vec2(0.0, sum.x + sum.y);
    shade = sum.xy / max(sum.z, 1e-20) * (1.0 - smoothstep(ground_fade.x, ground_fade.y, away));
}
