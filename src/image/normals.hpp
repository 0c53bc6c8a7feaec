#pragma once

#include "image/image.hpp"

namespace burnish {

// Gives z to a normal map that keeps only x and y: in red and green with no blue, in alpha and green with full red
// (DXT5nm), or in grey and alpha. Any other image is left as it is.
void complete_normals(Image8& image);

}  // namespace burnish
