// KHR_materials_volume: what transparent/refract.frag found by tracing rays through the solid.
#include "lib/glass.glsl"
#include "transparent/behind.glsl"

#ifndef TRACED_GLASS
#define TRACED_GLASS false
#endif

uniform sampler2D refracted_light;

// Where no rays are traced, a solid is taken for a slab of the stated thickness.
vec3 slab_transmittance(Surface s) {
    float path = material.thickness * THICKNESS_MAP * vertex_scale / max(-dot(refract(-s.v, s.n, 1.0 / material.ior), s.n), 0.5);
    return beer_transmittance(material.attenuation_color, material.attenuation_distance, path);
}

// A slight blur tames the aliasing of one ray a pixel, and serves samples on an outline whose pixel has no ray.
vec4 read_traced_glass(Surface s, vec3 backdrop) {
    ivec2 last = textureSize(refracted_light, 0) - 1;
    float total = 1e-6;
    vec4 sum = total * vec4(camera.exposure * backdrop, 1.0);
    for (int i = 0; i < 5; ++i) {
        ivec2 offset = ivec2(int(i == 1) - int(i == 2), int(i == 3) - int(i == 4));
        vec4 texel = texelFetch(refracted_light, clamp(ivec2(uv_of(s.position) * camera.size) + offset, ivec2(0), last), 0);
        float weight = min(texel.a, 1.0) * (i == 0 ? 1.0 : 0.125);
        sum += weight * texel;
        total += weight;
    }
    return vec4(sum.rgb / (total * camera.exposure), sum.a / total - 1.0);
}

Refracted read_refracted(Surface s, float alpha) {
    vec3 backdrop = backdrop_along(-s.v, alpha);
    return Refracted(read_traced_glass(s, backdrop).rgb, 0.0, backdrop);
}

// Takes out of the front's reflection the sky that the stage hides.
Ambient with_mirrored_stage(Surface s, Ambient ambient) {
    ambient.reflection = vec4(0.0, 0.0, 0.0, read_traced_glass(s, vec3(0.0)).a);
    ambient.traced_alpha = s.alpha;
    return ambient;
}
