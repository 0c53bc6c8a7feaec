// The light that leaves a ray's hit, shaded as a plain material is, but with one tap for each shadow.
#include "rays/hit_material.glsl"
#include "screen/lattice.glsl"
#include "surface/layers/base.glsl"
#include "surface/shadow_tint.glsl"

// `uv` is the hit's in the lattice, or negative.
vec3 light_hit(Surface s, Lobes base, Light light, vec2 uv) {
    Incident incident = incident_from(light, s.position);
    incident.shape = SMALL;
    float visibility = uv.x >= 0.0 && has_soft_shadow(light) ? lattice_shadow(uv, light.shadow) : rough_visibility(light, s.position, s.normal);
    incident.irradiance *= shadow_tint(light, s.position, incident.l, false) * visibility;
    return reflect_light(s, base, incident);
}

// Where the camera sees a hit too, the lattice has finer light for it than the volume and the shadow maps do.
vec2 find_in_lattice(Surface s) {
#ifdef SCREEN_LIGHT
    vec2 place = lattice_place(s.position);
    if (lattice_mismatch(place, s.position, s.normal) < 1.0) return (floor(place) + 0.5) / vec2(textureSize(lattice_geometry, 0));
#endif
    return vec2(-1.0);
}

struct ShadedHit {
    vec3 light;
    vec3 mirrored;  // of the ambient light, which a further ray can find instead
    vec3 mirror_albedo;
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
    vec2 uv = find_in_lattice(s);
    Ambient ambient = traced_ambient(uv.x >= 0.0 ? textureLod(lattice_bounce, uv, 0.0) : read_irradiance_volume(position, s.normal), 1.0);
    vec3 sum = s.occlusion * diffuse_ambient(s, base, ambient);
    int i = 0;
    do sum += light_hit(s, base, lights[i], uv);
    while (++i < light_count);
    vec3 albedo = material.unlit ? vec3(0.0) : s.occlusion * base.specular_albedo;
    return ShadedHit(material.unlit ? material.base_color : material.emission + sum,
                     albedo * specular_light(s.n, view, s.roughness, ambient), albedo, s.n);
}
