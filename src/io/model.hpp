#pragma once

#include "io/load_context.hpp"
#include "scene/scene.hpp"

namespace burnish {

// By extension.
bool is_model_file(const Path& file);

Scene load_model(const Path& file, const LoadContext& context = {});

}  // namespace burnish
