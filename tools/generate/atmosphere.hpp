#pragma once

#include "image/image.hpp"

namespace burnish::generate {

// The Earth's air under a sun of irradiance 1: Rayleigh and Mie scattering and ozone, with the coefficients and the
// estimate of multiple scattering of Hillaire 2020. Lengths are in kilometres.
class Atmosphere {
public:
    // `haze` scales the aerosols of a very clear day.
    Atmosphere(vec3 to_sun, float haze);

    // The radiance seen from the ground. Below the horizon it is the horizon's.
    vec3 sky(vec3 direction) const;

    // The sun's irradiance at a point relative to the observer.
    vec3 sunlight(vec3 point) const;

    // What is left of `radiance` after a nearly level path, plus the air's own light along it.
    vec3 through_air(vec3 radiance, vec3 direction, float distance) const;

private:
    struct Scattered {
        vec3 light{0};
        vec3 share{0};  // of light from all round that the path would scatter to its start
    };

    vec3 transmittance(vec3 point, vec3 direction) const;
    Scattered scatter_along(vec3 start, vec3 direction, vec3 to_sun) const;

    vec3 to_sun_;
    float haze_;
    Pixels<vec3> sunlight_;  // by the sun's cosine and the height
    Pixels<vec3> glow_;      // likewise: the radiance of light that has been scattered before
    Pixels<vec3> sky_;       // by azimuth from the sun and elevation
};

// Henyey and Greenstein 1941.
inline float forward_phase(float cosine, float g) {
    const float d = 1 + g * g - 2 * g * cosine;
    return (1 - g * g) / (4 * pi * d * std::sqrt(d));
}

}  // namespace burnish::generate
