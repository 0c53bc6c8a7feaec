#pragma once

#include "core/monitor.hpp"
#include "trace/integrator/film.hpp"

namespace burnish {

// A denoised pixel depends on the film no further away than this.
constexpr int denoise_reach = 24;

// Premultiplied.
Image denoise(const Film& film, float exposure, const Monitor& monitor = {});

}  // namespace burnish
