#pragma once

#include "io/sources/load_context.hpp"

// What `burnish info` says of things that are not models, each as the text of one JSON object.
namespace burnish {

// A panorama, a cube layout, an sIBL set or a preset's name.
std::string describe_environment_json(const Path& path, const LoadContext& context = {});

// Which file of a texture folder was matched to what.
std::string describe_texture_set_json(const Path& folder, const LoadContext& context = {});

}  // namespace burnish
