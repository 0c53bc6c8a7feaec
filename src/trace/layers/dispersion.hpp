#pragma once

#include "scene/material.hpp"
#include "trace/surface.hpp"

// KHR_materials_dispersion. A path that meets such a volume goes on as red, green or blue alone.
namespace burnish {

constexpr int all_channels = -1;

inline bool disperses(const Material& material) {
    return material.dispersion > 0 && has_volume(material);
}

// The dispersion is 20 over the Abbe number, (n - 1) / (n_blue - n_red).
inline float channel_ior(const Material& material, int channel) {
    if (channel == all_channels) return material.ior;
    const float spread = (material.ior - 1) * material.dispersion / 20;
    return material.ior + 0.5F * spread * float(channel - 1);
}

}  // namespace burnish
