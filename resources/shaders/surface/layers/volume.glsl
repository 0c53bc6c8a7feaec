// KHR_materials_volume: a ray's way through a solid, refracted going in and coming out (after Wyman 2005).
#include "common/camera.glsl"
#include "lib/glass.glsl"
#include "surface/material.glsl"
#include "surface/surface.glsl"

uniform sampler2D back_faces;  // the outward normal and the depth of the nearest; zero where there is none

struct Passage {
    vec3 exit;
    vec3 normal;  // outward, at the exit
    vec3 transmittance;
};

// A surface with no back is taken for a slab of the stated thickness.
Passage find_passage(Surface s) {
    vec3 inside = refract(-s.v, s.n, 1.0 / material.ior);
    float stated = material.thickness * THICKNESS_MAP * vertex_scale / max(-dot(inside, s.n), 0.5);
    float path = 0.0;
    vec3 normal = vec3(0.0);

    // Newton's method: each step goes to the plane of the back face that the last one landed on.
    vec2 size = vec2(textureSize(back_faces, 0));
    for (int i = 0; i < 4; ++i) {
        vec2 uv = saturate(vec3(uv_of(s.position + path * inside), 0.0)).xy;
        vec2 texel = min(floor(uv * size), size - 1.0);
        vec4 back = texelFetch(back_faces, ivec2(texel), 0);
        if (back.w == 0.0) {
            path *= 0.6;
            continue;
        }
        vec3 offset = position_at((texel + 0.5) / size, back.w) - s.position;
        float onward = dot(offset, inside);
        // A plane that the ray runs along says little of where it leaves.
        path = max(onward + dot(offset - onward * inside, back.xyz) / max(dot(inside, back.xyz), 0.5), 0.0);
        normal = textureLod(back_faces, uv, 0.0).xyz;
    }
    if (dot(normal, inside) <= 0.0) normal = -s.n;
    if (textureLod(back_faces, uv_of(s.position), 0.0).w == 0.0) path = stated;
    vec3 left = beer_transmittance(material.attenuation_color, material.attenuation_distance, path);
    return Passage(s.position + path * inside, normalize(normal), left);
}

// Where a ray goes that the far side turns back. It leaves as it would from a block: through a face like the near one,
// or, if it cannot, through one like its opposite.
vec3 leave_after_bounce(Surface s, vec3 inside, vec3 normal, float ior) {
    vec3 bounced = reflect(inside, normal);
    vec3 outside = refract(bounced, faceforward(s.n, bounced, s.n), ior);
    return outside == vec3(0.0) ? bounced : outside;
}

vec3 leave_volume(Surface s, Passage passage, float ior) {
    vec3 inside = refract(-s.v, s.n, 1.0 / ior);
    vec3 outside = refract(inside, -passage.normal, ior);
    return outside == vec3(0.0) ? leave_after_bounce(s, inside, passage.normal, ior) : outside;
}

// The share of light that the far side reflects. Schlick's curve holds for the angle in the thinner medium.
float inner_reflectance(Surface s, Passage passage, vec3 outside) {
    return s.specular * F_Schlick(vec3(f0_of(material.ior)), min(abs(dot(outside, passage.normal)), 1.0)).x;
}
