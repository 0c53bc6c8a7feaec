// KHR_materials_anisotropy: the specular lobe is rougher along one tangent.
#include "surface/models/pbr.glsl"

const int GRAIN_TAPS = 8;

struct Grain {
    mat3 frame;  // X is the rougher direction and Z the normal
    vec2 alpha;
};

Grain prepare_grain(Surface s) {
    // A mesh with no tangents still gets a frame.
    vec3 side = normalize(cross(s.n, s.layers.grain) + 1e-6 * frame_about(s.n)[1]);
    return Grain(mat3(cross(side, s.n), side, s.n), vec2(mix(s.alpha, 1.0, square(s.layers.anisotropy)), s.alpha));
}

// Of the round lobe whose albedo stands in for this one's.
float mean_roughness(Grain grain) {
    return sqrt(0.5 * (grain.alpha.x + grain.alpha.y));
}

// The environment is read at several points along the streak. Each is a round lobe, wide enough to meet the next.
float tap_alpha(Grain grain) {
    return length(vec2(grain.alpha.y, 1.5 * (grain.alpha.x - grain.alpha.y) / float(GRAIN_TAPS)));
}

vec3 reflect_light(Surface s, Model m, Grain grain, Incident light) {
    vec3 diffuse = m.diffuse_albedo / PI * soft_cosine(s.n, light) * light.irradiance;
    light = focus_light(light, grain.frame, s.v, grain.alpha);
    float NoL = soft_cosine(s.n, light);
    vec3 h = safe_normalize(s.v + light.l);
    vec3 v = s.v * grain.frame;
    vec3 l = vec3((light.l * grain.frame).xy, NoL);

    // Squeezing the slopes along the grain makes the lobe round (Heitz 2014).
    float blur = highlight_blur(s.blur, light);
    vec2 wide = min(grain.alpha * grain.alpha + blur, 1.0);
    float squeeze = sqrt(wide.y / wide.x);
    vec3 squeezed = h * grain.frame * vec3(squeeze, 1.0, 1.0);
    float length2 = max(dot(squeezed, squeezed), 1e-12);
    float D = D_GGX_blurred(dot(squeezed.xy, squeezed.xy) / length2, square(s.alpha), blur) * squeeze / square(length2);
    float V = 0.5 / max(stretched_length(v, grain.alpha) * l.z + stretched_length(l, grain.alpha) * v.z, 1e-7);
    vec3 F = mix(m.f0, m.f90, pow5(1.0 - dot(s.v, h)));
    return diffuse + D * V * unmirrored_share(light, s.NoV, sqrt(tap_alpha(grain))) * F * NoL * light.irradiance;
}

vec3 reflect_ambient(Surface s, Model m, Grain grain, Ambient ambient) {
    float alpha = tap_alpha(grain);
    float reach = max(grain.alpha.x - alpha, 0.0);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < GRAIN_TAPS; ++i) {
        // GGX's slopes along one axis, at evenly spaced quantiles.
        float u = (2.0 * float(i) + 1.0) / float(GRAIN_TAPS) - 1.0;
        vec3 facet = s.n + grain.frame[0] * reach * u * inversesqrt(1.0 - u * u);
        vec3 h = normalize(facet);
        // A facet counts by the area that the viewer sees, and by how much of its light clears the surface.
        vec3 l = reflect(-s.v, h) * grain.frame;
        float weight = max(dot(s.v, facet), 0.0) * max(l.z, 0.0) / (abs(l.z) + stretched_length(l, grain.alpha)) + 1e-6;
        sum += weight * vec4(specular_light(h, s.v, sqrt(alpha), ambient), 1.0);
    }
    return m.diffuse_albedo * diffuse_light(s.n, m.diffuse_albedo + m.specular_albedo, ambient) +
           m.specular_albedo * sum.rgb / sum.a;
}
