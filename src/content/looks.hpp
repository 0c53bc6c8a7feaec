#pragma once

#include "scene/settings/settings.hpp"

namespace burnish {

// A look is a bundle of settings: the light, what is behind and under the scene, and the vignette.
enum class Look { white, studio, dark, outdoor };

// Its choices are in the order of Look.
const FieldInfo& look_field();

// Each look sets the same settings, so none leaves a trace in the next.
void apply_look(Settings& settings, Look look);

bool has_look(const Settings& settings, Look look);

}  // namespace burnish
