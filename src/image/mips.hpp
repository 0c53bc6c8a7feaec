#pragma once

#include "image/codecs.hpp"

namespace burnish {

// The next level of a mip chain, averaged in linear light.
Image8 halve(const Image8& image, Encoding encoding);

}  // namespace burnish
