#pragma once

#include "image/codecs.hpp"

namespace burnish {

// The next level of a mip chain, averaged in linear light.
Image8 halve(const Image8& image, Encoding encoding);

// A later level, or with no halvings a copy.
Image8 reduce(const Image8& image, Reduction reduction);

inline ivec2 halved_size(ivec2 size, int halvings) {
    return glm::max(size >> halvings, 1);
}

}  // namespace burnish
