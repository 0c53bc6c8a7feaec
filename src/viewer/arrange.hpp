#pragma once

#include "io/scene_file/project.hpp"
#include "scene/staging/stage.hpp"

// Where new objects go, so that they are seen. `stage` is the project's before the change; each gives the new node.
namespace burnish {

// It stands on the ground beside the subject, or in a room under the middle of the view. A model keeps its size; a
// built-in shape is scaled to suit, and a plane goes under everything.
int add_in_view(Project& project, const Stage& stage, const std::string& input, const Scene& model);

// The copy stands beside its original.
int duplicate_in_view(Project& project, const Stage& stage, int node);

}  // namespace burnish
