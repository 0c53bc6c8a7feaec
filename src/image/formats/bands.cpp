#include <algorithm>

#include "image/formats.hpp"
#include "image/mips.hpp"
#include "image/resample.hpp"

namespace burnish {

StoredLevel reduce_bands(ivec2 size, Reduction reduction, const std::function<void(int top, Image8& band)>& fill) {
    const int halvings = std::min(reduction.halvings, even_halvings(size));
    const int band_rows = std::max(32, 1 << halvings);  // few enough to stay in the cache
    Image8 image;
    Image8 band;
    for (int top = 0; top < size.y; top += band_rows) {
        const ivec2 band_size(size.x, std::min(band_rows, size.y - top));
        if (band.size() != band_size) band = Image8(band_size);
        fill(top, band);
        place_block(image, size >> halvings, {0, top >> halvings}, reduce(band, {halvings, reduction.encoding}));
    }
    return {std::move(image), halvings};
}

}  // namespace burnish
