#pragma once

#include "core/math.hpp"

namespace burnish {

#include "lib/color.glsl"
#include "lib/compositing.glsl"
#include "lib/tone_maps.glsl"

}  // namespace burnish
