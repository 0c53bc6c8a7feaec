#pragma once

#include "scene/shot.hpp"

// Automatic exposure. A small traced picture is metered whatever the quality, so every quality is exposed alike.
namespace burnish {

// That picture. It leaves out a plain background, which no exposure changes.
Shot metering_shot(Shot shot);

// The stops that bring a linear image to middle grey: by the mean of its histogram of stops, without the darkest and
// the brightest pixels. Black and transparent ones do not count, and with no others the answer is 0.
float meter_exposure(const Image& linear);

}  // namespace burnish
