#pragma once

#include <string>

#include "image/image.hpp"

namespace burnish {

// All the light from afar. Whatever form its files had (a cube, an sIBL set with lamps), it is held as one panorama.
struct Environment {
    std::string name;
    Image radiance;   // equirectangular, 2:1, finite and not negative
    Image8 backdrop;  // if not empty, an sRGB panorama that the camera sees instead
};

// What is this many times as bright as a panorama's mean counts as a sun or a lamp.
constexpr float key_light_over_mean = 6;

// Turns a direction in the world into one in a panorama that has been rotated by `degrees` about +Y.
inline mat3 world_to_panorama(float degrees) {
    const float c = std::cos(glm::radians(degrees));
    const float s = std::sin(glm::radians(degrees));
    return {vec3(c, 0, s), vec3(0, 1, 0), vec3(-s, 0, c)};
}

}  // namespace burnish
