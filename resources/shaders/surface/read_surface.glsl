#include "lib/camera.glsl"
#include "lib/microfacet.glsl"
#include "surface/material.glsl"
#include "surface/surface.glsl"

// A normal that faces away from the camera would leave a black rim.
vec3 face_camera(vec3 n, vec3 v) {
    return normalize(n + v * max(0.01 - dot(n, v), 0.0));
}

vec3 bend_normal(Surface s, vec3 texel, vec2 strength) {
    // 8 bits cannot hold a half, so flat is 128.
    vec3 slope = (texel * 255.0 - 128.0) / 127.0;
    return safe_normalize(s.tangents * vec3(slope.xy * strength, max(slope.z, 0.01)));
}

// Specular anti-aliasing (Tokuyoshi and Kaplanyan 2019).
float normal_variance(vec3 n) {
#if defined(SPECULAR_AA) && !defined(VERTEX_STAGE)
    vec3 dx = dFdx(n);
    vec3 dy = dFdy(n);
    return min(0.3 * (dot(dx, dx) + dot(dy, dy)), 0.2);
#else
    return 0.0;
#endif
}

// Suns sparkle only in the sharpest prefiltered level, so the blur need take a surface no further than the next.
float filter_alpha(float roughness, float blur) {
    const float FIRST_LEVEL_ALPHA = 0.011;
    return clamp(min(sqrt(square(square(roughness)) + blur), FIRST_LEVEL_ALPHA), max(square(roughness), MIN_ALPHA), 1.0);
}

#include READ_LAYERS

// `side` is -1 on a back face.
Surface read_surface(vec3 normal, float side) {
    Surface s;
    s.position = vertex_position;
    s.v = towards_camera(s.position);
    s.normal = normal * side;
    vec3 tangent = safe_normalize(vertex_tangent.xyz - normal * dot(normal, vertex_tangent.xyz));
    s.tangents = mat3(tangent, cross(normal, tangent) * sign(vertex_tangent.w), normal) * side;
#ifdef HAS_NORMAL_MAP
    s.n = face_camera(bend_normal(s, NORMAL_MAP.xyz, material.normal_strength * vec2(1.0, NORMAL_GREEN)), s.v);
#else
    s.n = face_camera(s.normal, s.v);
#endif
    s.NoV = saturate(dot(s.n, s.v));

    vec4 color = read_base_color();
    s.base_color = color.rgb;
    s.opacity = color.a;
    s.metallic = material.metallic * METALLIC_MAP;
    s.blur = normal_variance(s.normal);
    s.alpha = filter_alpha(material.roughness * ROUGHNESS_MAP, s.blur);
    s.roughness = sqrt(s.alpha);
    s.dielectric_f0 = min(f0_of(material.ior) * material.specular_color * SPECULAR_COLOR_MAP.rgb, 1.0);
    s.specular = material.specular * SPECULAR_MAP;
    s.occlusion = mix(1.0, OCCLUSION_MAP, material.occlusion_strength);
    s.emission = material.emission * material.emission_strength * EMISSION_MAP.rgb;
#ifdef LAYERS
    read_layers(s);
#endif
    return s;
}
