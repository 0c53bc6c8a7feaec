#include "io/textures/map_budget.hpp"

#include "core/limits.hpp"
#include "image/mips.hpp"

namespace burnish {

std::vector<int> halvings_to_fit(const std::vector<ivec2>& sizes, std::size_t bytes) {
    std::vector<int> halvings(sizes.size());
    const auto texels = [&](std::size_t i) {
        const ivec2 size = halved_size(sizes[i], halvings[i]);
        return std::size_t(size.x) * std::size_t(size.y);
    };
    for (std::size_t limit = limits::image_texels; limit > 0; limit /= 2) {
        std::size_t total = 0;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            while (texels(i) > limit) ++halvings[i];
            total += texels(i) * sizeof(Rgba8);
        }
        if (total <= bytes) break;
    }
    return halvings;
}

}  // namespace burnish
