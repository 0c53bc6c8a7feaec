#include "image/normals.hpp"

#include <algorithm>

namespace burnish {
namespace {

// `tilt` gives a texel's x and y, if `fits` says that it is packed that way.
template <class Fits, class Tilt>
bool unpack_normals(Image8& image, const Fits& fits, const Tilt& tilt) {
    if (!std::ranges::all_of(image.texels, fits)) return false;
    const auto z_squared = [&](Rgba8 texel) {
        const vec2 xy = vec2(tilt(texel)) / 127.5F - 1.0F;
        return 1 - glm::dot(xy, xy);
    };
    // Heights with a mask fit too, but are no unit vectors. Filtering and compression make a few of these too long.
    const auto too_long = std::ranges::count_if(image.texels, [&](Rgba8 texel) { return z_squared(texel) < 0; });
    if (std::size_t(too_long) > image.texels.size() / 10) return false;
    for (Rgba8& texel : image.texels) {
        texel = {tilt(texel), std::lround(127.5F * (1 + std::sqrt(std::max(z_squared(texel), 0.0F)))), 255};
    }
    return true;
}

}  // namespace

void complete_normals(Image8& image) {
    constexpr int noise = 8;  // levels that compression may move a constant channel by
    const auto lacks_blue = [](Rgba8 t) { return t.b <= noise; };
    if (unpack_normals(image, lacks_blue, [](Rgba8 t) { return ivec2(t.r, t.g); })) return;
    const auto has_full_red = [](Rgba8 t) { return t.r >= 255 - noise; };
    if (unpack_normals(image, has_full_red, [](Rgba8 t) { return ivec2(t.a, t.g); })) return;
    const auto is_neutral = [](Rgba8 t) { return std::abs(t.r - t.g) <= noise && std::abs(t.b - t.g) <= noise; };
    if (std::ranges::all_of(image.texels, [](Rgba8 t) { return t.a == 255; })) return;
    unpack_normals(image, is_neutral, [](Rgba8 t) { return ivec2(t.g, t.a); });
}

}  // namespace burnish
