#pragma once

#include <array>

#include "image/image.hpp"

namespace burnish {

// Six square faces, laid out as cube_direction() says.
using CubeImage = std::array<Image, 6>;

}  // namespace burnish
