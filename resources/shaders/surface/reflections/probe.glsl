// Other objects in a compact one, from the reflection probe at its middle: two layers, of radiance and of nearness.
#include "lib/panorama.glsl"
#include "screen/irradiance_volume.glsl"
#include "surface/reflections/weight.glsl"
#include "surface/vertex.glsl"

const float NEARNESS_LEVEL = 2.0;  // blurred, or the parallax would tear at the outlines of objects
const float LEAST_REACH = 0.1;     // keeps the direction from collapsing where something touches the object
// A lobe is about 4 alpha radians wide, and an octahedral map's side spans 3.5, the root of 4π.
const float LOBE_OVER_MAP = 1.15;

uniform sampler2DArray reflection_probes;

// The probe sees in every direction, so where it shows nothing there is open sky.
vec3 reflect_scene(vec3 sky, vec3 occluded, vec3 axis, float alpha) {
    vec3 offset = (vertex_position - batch.probe_sphere.xyz) / batch.probe_sphere.w;
    vec3 ray = normalize(axis);
    float along = dot(offset, ray);

    // Parallax: find where the ray reaches the distance that it holds, and look again (Szirmay-Kalos et al. 2005).
    vec3 direction = ray;
    for (int i = 0; i < 2; ++i) {
        vec3 place = vec3(octahedral_uv(direction), batch.probe_layer + 1.0);
        float nearness = textureLod(reflection_probes, place, NEARNESS_LEVEL).r;
        float reach = sqrt(max(1.0 - square(nearness) * (dot(offset, offset) - square(along)), 0.0)) - nearness * along;
        direction = offset * nearness + ray * max(reach, LEAST_REACH);
    }

    float level = log2(max(alpha * float(textureSize(reflection_probes, 0).x) * LOBE_OVER_MAP, 1.0));
    vec4 seen = textureLod(reflection_probes, vec3(octahedral_uv(direction), batch.probe_layer), level);
    return mix(occluded, irradiance_volume.unit * seen.rgb + (1.0 - seen.a) * sky, reflection_weight(alpha));
}
