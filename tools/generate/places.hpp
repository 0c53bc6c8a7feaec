#pragma once

#include <functional>

#include "core/math.hpp"

// What is seen from the origin of each bundled panorama, in any unit of radiance. The default camera stands towards
// +Z and looks along -Z.
namespace burnish::generate {

struct Place {
    std::function<vec3(vec3 direction)> radiance;  // without the sun's disc
    vec3 to_sun{0, 1, 0};
    vec3 sun_irradiance{0};
};

Place make_softbox();
Place make_noon();
Place make_dusk();
Place make_neon();

// Degrees, as --orbit takes them: 0 is towards +Z and 90 towards +X.
inline vec3 direction_at(float azimuth, float elevation) {
    const vec2 angle = glm::radians(vec2(azimuth, elevation));
    return {std::sin(angle.x) * std::cos(angle.y), std::sin(angle.y), std::cos(angle.x) * std::cos(angle.y)};
}

// Schlick's reflectance of water.
inline float water_reflectance(float cosine) {
    return 0.02F + 0.98F * std::pow(1 - saturate(cosine), 5.0F);
}

}  // namespace burnish::generate
