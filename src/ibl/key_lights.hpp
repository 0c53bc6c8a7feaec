#pragma once

#include "image/image.hpp"

namespace burnish {

// A sun or lamp found in a panorama.
struct KeyLight {
    vec3 direction;        // towards it, in the panorama's frame
    vec3 irradiance;       // on a surface that faces it
    float angular_radius;  // radians
};

// The part of one texel's light that went to a key light.
struct BrightTexel {
    vec2 uv;
    vec3 power;  // radiance times solid angle
};

struct SplitPanorama {
    Image rest;
    std::vector<KeyLight> lights;                  // the strongest first
    std::vector<std::vector<BrightTexel>> texels;  // of each light
    float mean = 0;                                // of the whole panorama's largest channel, over the sphere
};

// Takes out what stands far above the panorama's mean, where it gathers into a source that matters.
SplitPanorama find_key_lights(Image panorama, int most);

// Undoes that for one light, in a panorama of any size.
void restore_key_light(Image& panorama, const std::vector<BrightTexel>& texels);

}  // namespace burnish
