// All that the shading models know of one point.
#include "surface/area_highlight.glsl"

struct Surface {
    vec3 position;
    vec3 normal;  // before any normal map, on the side that is seen
    float bulge;   // see facet_depth()
    mat3 tangents;
    vec3 n;
    vec3 v;
    float NoV;

    vec3 base_color;
    float opacity;
    float metallic;
    float roughness;
    float alpha;
    float blur;  // the variance of the normals within the pixel, in units of alpha²
    vec3 dielectric_f0;
    float specular;  // scales the dielectric's whole reflection
    float occlusion;
    vec3 emission;
};

// How other objects change the light of the environment.
struct Ambient {
    float visibility;  // traced, at the scale of objects
    vec3 bounce;       // the irradiance, over π, that they send instead
    float detail;      // further occlusion, finer than that
    vec4 reflection;   // what rays in one lobe met: its light, premultiplied by the share of the sky that it hides
    float traced_alpha;  // of that lobe; negative where none was traced
};

const Ambient IN_THE_OPEN = Ambient(1.0, vec3(0.0), 1.0, vec4(0.0), -1.0);
