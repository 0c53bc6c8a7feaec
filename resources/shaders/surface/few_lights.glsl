// A few plain lights, in slots that are all shaded, lit or dark. With no loop, llvmpipe works on them side by side.
#include "surface/lights.glsl"

#ifdef FEW_LIGHTS

// The first column is a Light's position and its radius, or -1 for a point. The second is its intensity and falloff.x.
layout(std140) uniform FewLights {
    mat2x4 slot0;
    mat2x4 slot1;
    mat2x4 slot2;
    mat2x4 slot3;
    mat2x4 slot4;
    mat2x4 slot5;
} few_lights;

Light light_in(mat2x4 slot) {
    Light light;
    light.type = slot[0].w < 0.0 ? LIGHT_POINT : LIGHT_DIRECTIONAL;
    light.position = slot[0].xyz;
    light.radius = slot[0].w;
    light.intensity = slot[1].rgb;
    light.falloff.x = slot[1].w;
    light.shadow = -1;
    return light;
}

#endif
