#pragma once

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

struct BuiltinScene {
    Scene scene;
    Settings settings;  // the view and environment that it is composed for
};

std::vector<std::string> shape_names();
std::vector<std::string> builtin_names();  // the composed scenes, then the shapes

BuiltinScene load_builtin(const std::string& name, const LoadContext& context = {});

}  // namespace burnish
