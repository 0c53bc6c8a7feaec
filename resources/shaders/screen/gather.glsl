// Reads the final gather of probes/final_gather.hpp.
#include "screen/irradiance_volume.glsl"
#include "screen/texels.glsl"

// The layers are the ambient light, the broad lights' shadows, and the normal and depth.
uniform sampler2DArray view_gather;
uniform sampler2DArray ground_gather;

struct Gathered {
    vec4 ambient;
    vec4 shadows;
};

// Whether the gathers hold the shadow of this map.
bool is_gathered(int map) {
    return map >= 0 && map < 4 && irradiance_volume.broad[map & 3] > 0.0;
}

// A surface too thin for any point of the lattice takes after those that are most like it.
Gathered read_view_gather(Texel center) {
    ivec2 size = textureSize(view_gather, 0).xy;
    vec4 clip = irradiance_volume.stage_to_gather * vec4(center.position, 1.0);
    vec2 place = clamp((0.5 + 0.5 * clip.xy / clip.w) * vec2(size), vec2(0.0), vec2(size));
    float spacing = 2.0 * extent_at(center.depth).y * camera.picture_size.y / (camera.size.y * float(size.y));
    float tolerance = 3.0 * spacing / max(dot(center.normal, towards_camera(center.position)), 0.1);

    Gathered sum = Gathered(vec4(0.0), vec4(0.0));
    float total = 0.0;
    int i = 0;
    do {
        ivec2 texel = clamp(ivec2(place) + ivec2(i % 3, i / 3) - 1, ivec2(0), size - 1);
        vec4 geometry = texelFetch(view_gather, ivec3(texel, 2), 0);
        float mismatch = min(abs(geometry.w - center.depth) / tolerance, 100.0) + 6.0 * (1.0 - dot(geometry.xyz, center.normal));
        vec2 tent = max(1.0 - abs(place - vec2(texel) - 0.5), 0.03);
        float weight = (geometry.w == 0.0 ? 1e-9 : tent.x * tent.y) / (1.0 + square(square(mismatch)));
        sum.ambient += weight * texelFetch(view_gather, ivec3(texel, 0), 0);
        sum.shadows += weight * texelFetch(view_gather, ivec3(texel, 1), 0);
        total += weight;
    } while (++i < 9);
    return Gathered(sum.ambient / total, sum.shadows / total);
}

// `offset` is in x and z, from the middle of the stage.
Gathered read_ground_gather(vec2 offset) {
    offset /= max(irradiance_volume.ground_half_size, 1e-12);
    vec2 uv = 0.5 + 0.5 * vec2(contract(offset.x), contract(offset.y));
    return Gathered(textureLod(ground_gather, vec3(uv, 0.0), 0.0), textureLod(ground_gather, vec3(uv, 1.0), 0.0));
}
