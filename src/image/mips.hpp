#pragma once

#include "image/codecs.hpp"

namespace burnish {

// The next level of a mip chain, averaged in linear light.
Image8 halve(const Image8& image, Encoding encoding);

// A later level, or with no halvings a copy.
Image8 reduce(const Image8& image, Reduction reduction);

// Where an alpha test reads an image, and the least level that passes.
struct AlphaTest {
    int channel = 3;
    int threshold = 0;  // 0 for no test

    auto operator<=>(const AlphaTest&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the implied 0
};

// As halve(), but the colour of what is cut away hardly counts: it is often black.
Image8 halve_cut_out(const Image8& image);

// The share of the texels that pass.
float alpha_coverage(const Image8& image, AlphaTest test);

// Averaging thins a cut-out until it vanishes. This scales a mip level's alpha so that the given share of it passes
// when it is filtered bilinearly (Castaño 2010).
Image8 with_alpha_coverage(Image8 level, AlphaTest test, float coverage);

inline ivec2 halved_size(ivec2 size, int halvings) {
    return glm::max(size >> halvings, 1);
}

}  // namespace burnish
