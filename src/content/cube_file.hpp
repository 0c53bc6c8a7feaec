#pragma once

#include "io/sources/load_context.hpp"
#include "scene/settings/lut.hpp"

namespace burnish {

// A 3D table in the .cube format, as Adobe specifies it and as DaVinci Resolve writes it.
Lut read_cube_file(const Path& file, const LoadContext& context = {});

}  // namespace burnish
