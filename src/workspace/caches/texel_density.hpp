#pragma once

#include "scene/shot.hpp"

namespace burnish {

// The finest level of the map's whole mip chain that rasterising the shot may read for one of the stage's materials.
// It errs on the fine side: nothing counts as hidden, turned away or out of the frame, since a mirror may show it.
int finest_level_shown(const Shot& shot, int material, const TextureMap& map);

}  // namespace burnish
