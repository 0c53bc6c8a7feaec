// KHR_materials_anisotropy: the specular lobe is rougher along one tangent.
#include "surface/layers/base.glsl"
#include "surface/material.glsl"

const int STREAK_TAPS = 8;

struct Anisotropy {
    mat3 frame;  // X is the rougher direction and Z the normal
    vec2 alpha;
};

Anisotropy prepare_anisotropy(Surface s, float alpha) {
    // The map holds a direction and a strength.
    vec3 texel = vec3(1.0, 0.0, 1.0);
    if (HAS_ANISOTROPY_MAP) texel = ANISOTROPY_MAP.rgb * vec3(2.0, 2.0, 1.0) - vec3(1.0, 1.0, 0.0);
    vec2 turn = unit_circle(material.anisotropy_rotation);
    vec3 direction = s.tangents * vec3(mat2(turn, -turn.y, turn.x) * texel.xy, 0.0);
    // A mesh with no tangents still gets a frame.
    vec3 side = normalize(cross(s.n, direction) + 1e-6 * frame_about(s.n)[1]);
    return Anisotropy(mat3(cross(side, s.n), side, s.n), anisotropic_alpha(alpha, material.anisotropy * texel.z));
}

// Of the round lobe whose albedo stands in for this one's.
float mean_roughness(Anisotropy lobe) {
    return sqrt(0.5 * (lobe.alpha.x + lobe.alpha.y));
}

// The environment is read at several points along the streak. Each is a round lobe, wide enough to meet the next.
float tap_alpha(Anisotropy lobe) {
    return length(vec2(lobe.alpha.y, 1.5 * (lobe.alpha.x - lobe.alpha.y) / float(STREAK_TAPS)));
}

vec3 reflect_light(Surface s, Lobes base, Anisotropy lobe, Incident light) {
    float cosine = soft_cosine(s.n, light);
    vec3 diffuse = base.diffuse_albedo / PI * cosine * light.irradiance;
    light = focus_light(light, cosine, lobe.frame, s.v, lobe.alpha);
    float NoL = small_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    vec3 v = s.v * lobe.frame;
    vec3 l = vec3((light.l * lobe.frame).xy, NoL);

    // Squeezing the slopes along the rougher axis makes the lobe round (Heitz 2014).
    float blur = highlight_blur(s.blur, light);
    vec2 wide = min(lobe.alpha * lobe.alpha + blur, 1.0);
    float squeeze = sqrt(wide.y / wide.x);
    vec3 squeezed = h * lobe.frame * vec3(squeeze, 1.0, 1.0);
    float length2 = max(dot(squeezed, squeezed), 1e-12);
    float D = D_GGX_blurred(dot(squeezed.xy, squeezed.xy) / length2, square(s.alpha), blur) * squeeze / square(length2);
    float V = V_SmithGGX_anisotropic(v, l, lobe.alpha);
    vec3 F = F_Schlick(base.F, dot(s.v, h));
    return diffuse + D * V * unmirrored_share(light, s, sqrt(tap_alpha(lobe))) * F * NoL * light.irradiance;
}

vec3 reflect_ambient(Surface s, Lobes base, Anisotropy lobe, Ambient ambient) {
    float alpha = tap_alpha(lobe);
    float reach = max(lobe.alpha.x - alpha, 0.0);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < STREAK_TAPS; ++i) {
        // GGX's slopes along one axis, at evenly spaced quantiles.
        float u = (2.0 * float(i) + 1.0) / float(STREAK_TAPS) - 1.0;
        vec3 facet = s.n + lobe.frame[0] * reach * u * inversesqrt(1.0 - u * u);
        vec3 h = normalize(facet);
        // A facet counts by the area that the viewer sees, and by how much of its light clears the surface.
        vec3 l = reflect(-s.v, h) * lobe.frame;
        float weight = max(dot(s.v, facet), 0.0) * max(l.z, 0.0) / (abs(l.z) + stretched_length(l, lobe.alpha)) + 1e-6;
        sum += weight * vec4(specular_light(h, s.v, sqrt(alpha), ambient), 1.0);
    }
    return diffuse_ambient(s, base, ambient) + base.specular_albedo * sum.rgb / sum.a;
}
