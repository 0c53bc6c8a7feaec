#pragma once

#include "io/models/classic_material.hpp"

namespace burnish::obj {

// The materials of an MTL file's decoded text.
std::vector<ClassicMaterial> parse_mtl(std::string_view text);

}  // namespace burnish::obj
