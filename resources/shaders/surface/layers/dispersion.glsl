// KHR_materials_dispersion: red, green and blue each bend by their own index.
#include "surface/material.glsl"

// The dispersion is 20 over the Abbe number, (n - 1) / (n_blue - n_red).
vec3 channel_iors() {
    float spread = (material.ior - 1.0) * material.dispersion / 20.0;
    return material.ior + vec3(-0.5, 0.0, 0.5) * spread;
}
