#pragma once

#include "core/parallel.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {

// Some rows of an image, addressed as in the whole of it. Lookups are clamped to those rows.
struct Strip {
    ivec2 whole{0};
    int top = 0;
    Image rows;

    int bottom() const { return top + rows.height; }

    const vec4& at(ivec2 p) const {
        return rows.at(glm::clamp(p.x, 0, whole.x - 1), glm::clamp(p.y - top, 0, rows.height - 1));
    }

    vec4 sample(vec2 uv) const {
        return filter_bilinear(whole, uv, Wrap::clamp, Wrap::clamp, [&](int x, int y) { return at({x, y}); });
    }

    // The same part of an image of any size, whose texels are shade(texel, uv).
    template <class Shade>
    Strip redraw(ivec2 size, const Shade& shade) const {
        const int first = top * size.y / whole.y;
        Strip strip{size, first, Image({size.x, (bottom() * size.y + whole.y - 1) / whole.y - first})};
        parallel_for(std::size_t(strip.rows.height), [&](std::size_t row) {
            for (int x = 0; x < size.x; ++x) {
                const ivec2 p(x, first + int(row));
                strip.rows.at(x, int(row)) = shade(p, (vec2(p) + 0.5F) / vec2(size));
            }
        });
        return strip;
    }
};

}  // namespace burnish
