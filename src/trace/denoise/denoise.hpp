#pragma once

#include "core/monitor.hpp"
#include "trace/denoise/oidn.hpp"
#include "trace/integrator/film.hpp"

namespace burnish {

// A denoised pixel depends on the film no further away than this.
constexpr int denoise_reach = 24;

// Premultiplied.
Image denoise(const Film& film, float exposure, const Monitor& monitor = {});

// For Open Image Denoise. The ground's shadow is alpha, which that would not keep, so it is filtered here.
Pixels<GuidedPixel> guide_pixels(const Film& film, float exposure);

}  // namespace burnish
