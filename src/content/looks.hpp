#pragma once

#include "scene/settings/settings.hpp"

namespace burnish {

// A look is a bundle of settings: the light, what is behind and under the scene, and the vignette.
// It also fills the frame, unless a share has been chosen.
enum class Look { white, studio, dark, outdoor };

// Its choices are in the order of Look.
const FieldInfo& look_field();

// Each look sets the same settings, so none leaves a trace in the next.
void apply_look(Settings& settings, Look look);

bool has_look(const Settings& settings, Look look);

// A studio's lights go on following the camera, but a place stays where it is.
void use_environment(Settings& settings, const std::string& name);

// Leaves lights that follow the camera where they are for one at this azimuth.
void fix_lights(LightingSettings& lighting, float azimuth);

}  // namespace burnish
