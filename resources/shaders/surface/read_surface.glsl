#include "common/camera.glsl"
#include "surface/layers/clearcoat.glsl"
#include "surface/material.glsl"
#include "surface/normals.glsl"

// After read_maps(). `side` is -1 on a back face.
Surface read_surface(vec3 normal, float side) {
    Surface s;
    s.position = vertex_position;
    s.v = towards_camera(s.position);
    s.normal = normal * side;
#ifdef VERTEX_STAGE
    s.bulge = 0.0;
#else
    s.bulge = facet_depth(s.normal);
#endif
    vec3 tangent = safe_normalize(vertex_tangent.xyz - normal * dot(normal, vertex_tangent.xyz));
    s.tangents = mat3(tangent, cross(normal, tangent) * sign(vertex_tangent.w), normal) * side;
    vec2 strength = material.normal_strength * vec2(1.0, material.flip_normal_green ? -1.0 : 1.0);
    s.n = face_viewer(HAS_NORMAL_MAP ? bend_normal(s, NORMAL_MAP.xyz, strength) : s.normal, s.v);
    s.NoV = saturate(dot(s.n, s.v));

    vec4 color = read_base_color();
    s.base_color = color.rgb;
    s.opacity = color.a;
    s.metallic = material.metallic * METALLIC_MAP;
    s.blur = normal_variance(safe_normalize(vertex_normal));
    // A ball's outermost pixel is seen edge on only at its very edge. Its Fresnel must not draw a pale outline.
    s.NoV = max(s.NoV, sqrt(sqrt(s.blur)));
    s.alpha = filter_alpha(material.roughness * ROUGHNESS_MAP, s.blur);
    s.roughness = sqrt(s.alpha);
    s.dielectric_f0 = min(f0_of(material.ior) * material.specular_color * SPECULAR_COLOR_MAP.rgb, 1.0);
    s.specular = material.specular * SPECULAR_MAP;
    s.occlusion = mix(1.0, OCCLUSION_MAP, material.occlusion_strength);
    s.emission = material.emission * material.emission_strength * EMISSION_MAP.rgb;
    if (CLEARCOAT_LAYER) s.emission *= clearcoat_transmittance(s);
    return s;
}
