#pragma once

#include <optional>

#include "scene/shot.hpp"

// The one place that chooses a renderer from the quality and the view, and says what each renderer is given.
namespace burnish {

enum class RenderMethod {
    rasterise,
    trace,   // then post-process
    compare  // the error view: both, and a heat map of their difference
};

RenderMethod render_method(const Settings& settings);

bool needs_gl(const Settings& settings);

// What the rasteriser draws: the picture itself, a preview of a traced one, or its side of the comparison.
Shot rasteriser_shot(Shot shot);

// What the path tracer draws for a tone-mapped picture or a comparison. The view, and post-processing that changes no
// path, are left out, so shots that differ only in those share their paths.
Shot tracer_shot(Shot shot);

// The shot in high quality that the viewer may pass to from real time. None if it shows what only the rasteriser can.
std::optional<Shot> shot_at_rest(Shot shot);

}  // namespace burnish
