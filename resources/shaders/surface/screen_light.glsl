// Reads what the final gather or the occlusion pass, and the reflection pass, found for this pixel.
#include "screen/lattice.glsl"
#include "surface/material.glsl"
#include "surface/surface.glsl"

struct ScreenLight {
    Ambient ambient;
    vec4 shadows;      // of the first four maps
    LatticeTaps taps;  // at which to look up the others
};

#if defined(SCREEN_LIGHT) && !defined(VERTEX_STAGE)
// Exposed, with a negative alpha where no ray was traced. The second layer has the normal and the depth over the far one.
uniform sampler2DArray screen_reflections;

// A surface that covers part of a pixel, but not its middle, takes the reflection of a neighbour that shows it.
vec4 read_reflection(Surface s) {
    ivec2 last = textureSize(screen_reflections, 0).xy - 1;
    float depth = depth_of(s.position);
    float tolerance = (4.0 * extent_at(depth).y / camera.size.y + 1e-3 * depth) / max(dot(s.normal, s.v), 0.1);
    ivec2 best = ivec2(0);
    float least = 1e30;
    for (int i = 0; i < 5; ++i) {
        ivec2 texel = clamp(ivec2(gl_FragCoord.xy) + ivec2(int(i == 1) - int(i == 2), int(i == 3) - int(i == 4)), ivec2(0), last);
        vec4 geometry = texelFetch(screen_reflections, ivec3(texel, 1), 0);
        float mismatch = abs(geometry.w * camera.depth_range.y - depth) / tolerance + 8.0 * (1.0 - dot(geometry.xyz, s.normal)) - float(i == 0);
        best = mismatch < least ? texel : best;
        least = min(mismatch, least);
    }
    vec4 reflection = texelFetch(screen_reflections, ivec3(best, 0), 0);
    return least > 6.0 ? vec4(0.0, 0.0, 0.0, -1.0) : reflection / vec4(vec3(camera.exposure), 1.0);
}

ScreenLight read_screen_light(Surface s) {
    LatticeTaps taps = find_lattice_taps(s.position, s.normal);
    Ambient ambient = traced_ambient(read_lattice(lattice_bounce, taps), read_lattice(lattice_occlusion, taps).r);
    ambient.reflection = read_reflection(s);
    float alpha = CLEARCOAT_LAYER ? square(material.clearcoat_roughness * CLEARCOAT_ROUGHNESS_MAP) : s.alpha;
    if (ambient.reflection.a >= 0.0) ambient.traced_alpha = alpha;
    return ScreenLight(ambient, read_lattice_shadows(0, taps), taps);
}

#else

// The screen holds only what is opaque.
ScreenLight read_screen_light(Surface s) {
#if defined(READS_IRRADIANCE_VOLUME) && !defined(BARE)
    return ScreenLight(traced_ambient(read_irradiance_volume(s.position, s.normal), 1.0), vec4(1.0), NO_TAPS);
#else
    return ScreenLight(IN_THE_OPEN, vec4(1.0), NO_TAPS);
#endif
}

#endif
