// The light that leaves a ray's hit, shaded as a plain material is, but with one tap for each shadow.
#include "rays/hit_material.glsl"
#include "screen/irradiance_volume.glsl"
#include "surface/layers/base.glsl"
#include "surface/shadow_tint.glsl"

vec3 light_hit(Surface s, BaseLobes base, Light light, Kind kind) {
    Incident incident = incident_from(light, kind, s.position);
    incident.shape = SMALL;
    kind.soft = false;
    incident.irradiance *= shadow_tint(light, kind, s.position, incident.l);
    if (kind.projection != SHADOW_NONE) incident.irradiance *= test_shadow(kind, make_receiver(kind, s.position, s.normal).p);
    return reflect_light(s, base, incident);
}

// `blur` is the variance of the directions that the ray stands for, which widens its highlights.
vec3 shade_hit(HitPoint point, HitMaterial material, vec3 position, vec3 view, float blur) {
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

    BaseLobes base = prepare_base(s);
    vec4 traced = read_irradiance_volume(position, s.normal);
    vec3 sum = s.occlusion * reflect_ambient(s, base, unreflecting(traced.a, irradiance_volume.unit * traced.rgb, 1.0));
#define VISIT_LIGHT(light, kind) sum += light_hit(s, base, light, kind);
    FOR_EACH_LIGHT
#undef VISIT_LIGHT
    return material.unlit ? material.base_color : material.emission + sum;
}
