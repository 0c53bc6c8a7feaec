// The light that leaves a ray's hit, shaded as a plain material is, but with one tap for each shadow.
#include "rays/hit_material.glsl"
#include "screen/lattice.glsl"
#include "surface/layers/base.glsl"
#include "surface/shadow_tint.glsl"

vec3 light_hit(Surface s, Lobes base, Light light, LatticeTaps taps) {
    Incident incident = incident_from(light, s.position);
    incident.shape = SMALL;
    float visibility = rough_visibility(light, s.position, s.normal);
#ifdef SCREEN_LIGHT
    if (light.shadow >= 0)
        visibility = mix(visibility, lattice_shadow(light.shadow, taps) * (has_soft_shadow(light) ? 1.0 : visibility), taps.trust);
#endif
    incident.irradiance *= shadow_tint(light, s.position, incident.l, false) * visibility;
    return reflect_light(s, base, incident);
}

struct ShadedHit {
    vec3 light;
    vec3 mirrored;  // of the ambient light, which a further ray can find instead
    vec3 mirror_albedo;
    vec3 around;  // the mean ambient radiance, for a ray that is given up
    vec3 normal;
};

// `blur` is the variance of the directions that the ray stands for, which widens its highlights.
ShadedHit shade_hit(HitPoint point, HitMaterial material, vec3 position, vec3 view, float blur) {
    Surface s;
    s.position = position;
    s.v = view;
    s.normal = dot(point.face, view) < 0.0 ? -point.normal : point.normal;
    s.n = face_viewer(s.normal, view);
    s.NoV = saturate(dot(s.n, view));
    s.base_color = material.base_color;
    s.metallic = material.metallic;
    s.blur = blur;
    s.alpha = clamp(sqrt(square(square(material.roughness)) + blur), MIN_ALPHA, 1.0);
    s.roughness = sqrt(s.alpha);
    s.dielectric_f0 = vec3(f0_of(material.ior));
    s.specular = material.specular;
    s.occlusion = material.occlusion;

    Layers layers = base_layers(s);
    layers.transmission = material.transmission;
    Lobes base = weigh_lobes(s, layers);
    vec4 traced = read_irradiance_volume(position, s.normal);
    LatticeTaps taps = NO_TAPS;
#ifdef SCREEN_LIGHT
    // Where the camera sees a hit too, the lattice has finer light for it than the volume and the shadow maps do.
    taps = find_lattice_taps(position, s.normal);
    traced = mix(traced, read_lattice(lattice_bounce, taps), taps.trust);
#endif
    Ambient ambient = traced_ambient(traced, 1.0);
    vec3 sum = s.occlusion * diffuse_ambient(s, base, ambient);
    int i = 0;
    do sum += light_hit(s, base, lights[i], taps);
    while (++i < light_count);
    vec3 albedo = material.unlit ? vec3(0.0) : s.occlusion * base.specular_albedo;
    return ShadedHit(material.unlit ? material.base_color : material.emission + sum,
                     albedo * specular_light(s.n, view, s.roughness, ambient), albedo, diffuse_light(s.n, albedo, ambient), s.n);
}
