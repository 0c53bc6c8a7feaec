#pragma once

#include "io/load_context.hpp"
#include "scene/material.hpp"

namespace burnish {

// A folder of maps under any vendor's naming.
Material load_texture_set(const Path& folder, const LoadContext& context = {});

// One file for one slot, converted as its name says (gloss, a DirectX normal, height, a packed map).
Map load_map(const Path& file, Slot slot, const LoadContext& context = {});

}  // namespace burnish
