#pragma once

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

namespace burnish {

// Lower case, with the dot.
const std::vector<std::string>& model_extensions();

// By extension.
bool is_model_file(const Path& file);

Scene load_model(const Path& file, const LoadContext& context = {});

// As if `file` held these bytes.
Scene read_model(std::string bytes, const Path& file, const LoadContext& context = {});

}  // namespace burnish
