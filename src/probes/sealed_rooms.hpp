#pragma once

#include "probes/surfels.hpp"
#include "trace/geometry/geometry.hpp"

namespace burnish {

// A texel in a wall is shared by the surfaces on both sides of it, so daylight would leak into a closed room. Given
// the surfels that are sealed off from the sky, this finds the others that share their texels from beyond a wall.
std::vector<std::size_t> find_leaks(const SurfelSet& set, const std::vector<char>& sealed, const Geometry& geometry);

}  // namespace burnish
