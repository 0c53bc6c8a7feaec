#include "image/video/palette.hpp"

#include <algorithm>
#include <span>

namespace burnish {
namespace {

// Colours are counted, and looked up, in cells of four levels a side.
constexpr std::size_t color_cells = 1 << 18;

std::size_t color_cell(ivec3 color) {
    return std::size_t((color.r >> 2) << 12 | (color.g >> 2) << 6 | color.b >> 2);
}

bool is_clear_pixel(Rgba8 pixel) {
    return pixel.a < 128;
}

// A cell is the sum of its pixels' colours, with their number in w.
struct ColorBox {
    std::span<dvec4> cells;
    dvec3 mean{0};
    int axis = 0;      // along which the colours differ most
    double error = 0;  // their squared distances from the mean, along it

    explicit ColorBox(std::span<dvec4> members) : cells(members) {
        dvec4 sum(0);
        for (const dvec4& cell : cells) sum += cell;
        mean = dvec3(sum) / sum.w;
        dvec3 spread(0);
        for (const dvec4& cell : cells) {
            const dvec3 away = dvec3(cell) / cell.w - mean;
            spread += cell.w * away * away;
        }
        for (int c = 1; c < 3; ++c) axis = spread[c] > spread[axis] ? c : axis;
        error = spread[axis];
    }
};

std::vector<ivec3> choose_palette(const Image8& image) {
    std::vector<dvec4> cells(color_cells, dvec4(0));
    for (const Rgba8 pixel : image.texels) {
        if (!is_clear_pixel(pixel)) cells[color_cell(pixel)] += dvec4(dvec3(pixel), 1);
    }
    std::erase_if(cells, [](const dvec4& cell) { return cell.w == 0; });
    if (cells.empty()) return {};

    std::vector<ColorBox> boxes{ColorBox(cells)};
    while (boxes.size() < clear_index) {
        ColorBox& worst = *std::ranges::max_element(boxes, {}, &ColorBox::error);
        const auto is_low = [&](const dvec4& cell) { return cell[worst.axis] / cell.w < worst.mean[worst.axis]; };
        const std::span<dvec4> high(std::partition(worst.cells.begin(), worst.cells.end(), is_low), worst.cells.end());
        if (high.empty() || high.size() == worst.cells.size()) break;
        worst = ColorBox(worst.cells.first(worst.cells.size() - high.size()));
        boxes.emplace_back(high);
    }
    std::vector<ivec3> palette(boxes.size());
    std::ranges::transform(boxes, palette.begin(), [](const ColorBox& box) { return ivec3(glm::round(box.mean)); });
    return palette;
}

int nearest_entry(const std::vector<ivec3>& palette, ivec3 color) {
    const auto distance = [&](ivec3 entry) {
        const ivec3 away = entry - color;
        return away.r * away.r + away.g * away.g + away.b * away.b;
    };
    return int(std::ranges::min_element(palette, {}, distance) - palette.begin());
}

}  // namespace

IndexedImage to_indexed(const Image8& image) {
    IndexedImage result{choose_palette(image), Pixels<std::uint8_t>(image.size(), clear_index)};
    std::vector<std::uint8_t> nearest(color_cells, clear_index);    // found when first needed
    std::vector<vec3> owed(std::size_t(image.width) + 2, vec3(0));  // to this row; pixel x is at x + 1
    for (int y = 0; y < image.height; ++y) {
        std::vector<vec3> below(owed.size(), vec3(0));
        for (int x = 0; x < image.width; ++x) {
            if (is_clear_pixel(image.at(x, y))) continue;
            const vec3 wanted = glm::clamp(vec3(image.at(x, y)) + owed[x + 1], 0.0F, 255.0F);
            const ivec3 rounded(glm::round(wanted));
            std::uint8_t& entry = nearest[color_cell(rounded)];
            if (entry == clear_index) entry = std::uint8_t(nearest_entry(result.palette, rounded));
            result.indices.at(x, y) = entry;

            const vec3 sixteenth = (wanted - vec3(result.palette[entry])) / 16.0F;
            owed[x + 2] += 7.0F * sixteenth;
            below[x] += 3.0F * sixteenth;
            below[x + 1] += 5.0F * sixteenth;
            below[x + 2] += sixteenth;
        }
        owed = std::move(below);
    }
    return result;
}

}  // namespace burnish
