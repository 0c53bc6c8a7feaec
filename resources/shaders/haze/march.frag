// A few noisy samples of the light that the haze scatters towards the camera. The result is the haze's mean radiance,
// exposed, and its span.
#include "haze/span.glsl"
#include "screen/irradiance_volume.glsl"
#include "screen/pattern.glsl"
#include "surface/environment.glsl"
#include "surface/shadow_map.glsl"

const int HAZE_STEPS = 12;  // for each of the pattern's 16 pixels

out vec4 scattered;

float air_visibility(ShadowMap map, vec3 position) {
    vec3 p = to_light_space(map, position);
    // The haze is wider than a parallel map.
    vec2 place = abs(p.xy * map.scale);
    return map.projection == SHADOW_PARALLEL && max(place.x, place.y) > SHADOW_EDGE ? 1.0 : test_shadow(map, p);
}

vec3 scatter_light(Light light, vec3 origin, vec3 direction, float span, float opacity) {
    ShadowMap map = shadow_map_of(light);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < HAZE_STEPS; ++i) {
        float u = (float(i) + pattern_noise().x) / float(HAZE_STEPS);
        vec2 drawn = light.type == LIGHT_DIRECTIONAL
                         ? vec2(haze_distance(haze.density, u * opacity), opacity)
                         : sample_haze_near(haze.density, span, direction, light.position - origin, light.radius, u);
        vec3 position = origin + drawn.x * direction;
        Incident incident = incident_from(light, position);
        float visibility = light.shadow < 0 ? 1.0 : air_visibility(map, position);
        sum += incident.irradiance * (drawn.y * haze_phase(dot(direction, incident.l)) * visibility);
    }
    return sum / float(HAZE_STEPS);
}

// The light about the camera stands for that all along the ray, so that a room is not fogged by the sky outside.
vec3 soft_light(vec3 n) {
    vec3 outside = max(stage_min - camera.position, camera.position - stage_max);
    float indoors = 1.0 - saturate(max3(outside) / (0.1 * haze.sphere.w));
    vec4 traced = mix(vec4(0.0, 0.0, 0.0, 1.0), read_irradiance_volume(camera.position, n), indoors);
    return traced.a * irradiance(n) + irradiance_volume.unit * traced.rgb;
}

void main() {
    ivec2 pixel = min(2 * ivec2(gl_FragCoord.xy), ivec2(camera.size) - 1);
    vec2 uv = (vec2(pixel) + 0.5) / camera.size;
    vec3 origin = position_at(uv, 0.0);
    vec3 direction = normalize(ray_through(uv));
    float span = max(haze_span(pixel, 0), 1e-12);
    float opacity = haze_opacity(haze.density, span);

    vec3 sum = vec3(0.0);
    int i = 0;
    do sum += scatter_light(lights[i], origin, direction, span, opacity);
    while (++i < light_count);
    // Two cosine lobes, weighted so that their mean cosine is the phase function's.
    vec3 soft = mix(soft_light(-direction), soft_light(direction), 0.5 + 0.75 * HAZE_ANISOTROPY);
    scattered = vec4(min(camera.exposure * (soft + sum / max(opacity, 1e-30)), LARGEST_HALF), span);
}
