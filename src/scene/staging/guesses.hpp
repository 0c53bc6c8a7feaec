#pragma once

#include <string>
#include <vector>

#include "scene/staging/pose.hpp"

// Readers only mark what they guess, in Node::stand_in and Material::color_guess, so that a setting can turn it off
// without reading the file again.
namespace burnish {

// What the user is told, with how to turn them off.
std::vector<std::string> guess_notes(const Scene& scene);

// Hides the stand-ins; or else gives materials the colours that their files state.
void settle_guesses(const Scene& scene, bool guess, Pose& pose);

}  // namespace burnish
