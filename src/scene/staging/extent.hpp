#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// All that a scene covers in these poses: a stage with only its origin and its measures.
Stage measure_extent(const Scene& scene, const std::vector<PoseSettings>& poses);

// Gives a posed stage those measures, so that the camera, the ground and the floor stay where they are.
Stage with_extent(Stage stage, const Stage& extent);

}  // namespace burnish
