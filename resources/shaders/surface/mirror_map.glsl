// Other objects in a compact one, from a map traced at its middle: two layers, of radiance and of nearness.
#include "surface/vertex.glsl"

uniform sampler2DArray mirror_maps;
uniform vec4 mirror_sphere;  // the object's centre and radius
uniform float mirror_layer;

vec2 octahedral_uv(vec3 d) {
    d /= abs(d.x) + abs(d.y) + abs(d.z);
    return 0.5 + 0.5 * (d.xz + mix(vec2(-1.0), vec2(1.0), greaterThanEqual(d.xz, vec2(0.0))) * max(d.y, 0.0));
}

// The map sees in every direction, so where it shows nothing there is open sky.
vec3 mirror_scene(vec3 sky, vec3 occluded, vec3 axis, float alpha) {
    vec3 offset = (vertex_position - mirror_sphere.xyz) / mirror_sphere.w;
    vec3 ray = normalize(axis);
    float along = dot(offset, ray);
    // Parallax: find where the ray reaches the distance that the map holds, and look again (Szirmay-Kalos et al. 2005).
    vec3 direction = ray;
    for (int i = 0; i < 2; ++i) {
        float nearness = textureLod(mirror_maps, vec3(octahedral_uv(direction), mirror_layer + 1.0), 2.0).r;
        float reach = sqrt(max(1.0 - square(nearness) * (dot(offset, offset) - square(along)), 0.0)) - nearness * along;
        direction = offset * nearness + ray * max(reach, 0.1);
    }
    // A lobe is about 4 alpha wide, and a texel 3.5 radians over the map's width.
    float level = log2(max(alpha * float(textureSize(mirror_maps, 0).x) * 1.15, 1.0));
    vec4 seen = textureLod(mirror_maps, vec3(octahedral_uv(direction), mirror_layer), level);
    return mix(occluded, bounce_scale * seen.rgb + (1.0 - seen.a) * sky, mirror_trust(alpha));
}
