#pragma once

#include "io/builtin.hpp"

namespace burnish {

// 49 unit spheres on a wall in z = 0: roughness rises to the right and metalness upwards.
BuiltinScene make_grid(const LoadContext& context);

BuiltinScene make_showcase(const LoadContext& context);

}  // namespace burnish
