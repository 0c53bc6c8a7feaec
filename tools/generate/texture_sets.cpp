#include <array>

#include "assets.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "paint.hpp"
#include "surfaces.hpp"

namespace burnish::generate {
namespace {

float height_at(const Pixels<Surface>& tile, int x, int y) {
    return tile.at((x + tile.width) % tile.width, (y + tile.height) % tile.height).height;
}

// Green points up the image, against y.
vec3 normal_at(const Pixels<Surface>& tile, int x, int y) {
    return glm::normalize(vec3(height_at(tile, x - 1, y) - height_at(tile, x + 1, y),
                               height_at(tile, x, y + 1) - height_at(tile, x, y - 1), 2 / float(tile.width)));
}

// Above a horizon of slope s lies 1 / (1 + s²) of the cosine-weighted sky.
float openness_at(const Pixels<Surface>& tile, int x, int y) {
    constexpr std::array<ivec2, 8> ways = {{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
    float sum = 0;
    for (const ivec2 way : ways) {
        float slope = 0;
        for (int reach = 1; reach <= 16; reach *= 2) {
            const float rise = height_at(tile, x + reach * way.x, y + reach * way.y) - height_at(tile, x, y);
            slope = glm::max(slope, rise * float(tile.width) / glm::length(vec2(reach * way)));
        }
        sum += 1 / (1 + square(slope));
    }
    return sum / ways.size();
}

void write_texture_set(const Path& resources, const SurfaceRecipe& recipe) {
    const auto tile =
        paint(ivec2(recipe.side), [&](int x, int y) { return recipe.at((vec2(x, y) + 0.5F) / float(recipe.side)); });
    const auto write_map = [&](const char* suffix, int reduction, auto value_at) {
        write_image(resources / "materials" / recipe.name / fmt::format("{}_{}", recipe.name, suffix),
                    paint(ivec2(recipe.side / reduction),
                          [&](int x, int y) { return opaque_texel(block_mean(x, y, reduction, value_at)); }));
    };
    write_map("albedo.jpg", 1, [&](int x, int y) { return linear_to_srgb(tile.at(x, y).albedo); });
    write_map("normal.jpg", 1, [&](int x, int y) { return 0.5F + 0.5F * normal_at(tile, x, y); });
    write_map("roughness.jpg", 2, [&](int x, int y) { return tile.at(x, y).roughness; });
    write_map("metallic.png", 2, [&](int x, int y) { return tile.at(x, y).metallic; });
    write_map("ao.jpg", 2, [&](int x, int y) { return openness_at(tile, x, y); });
}

}  // namespace

std::vector<Asset> texture_set_assets() {
    std::vector<Asset> assets;
    for (const SurfaceRecipe& recipe : surface_recipes()) {
        assets.push_back({recipe.name, [recipe](const Path& resources) { write_texture_set(resources, recipe); }});
    }
    return assets;
}

}  // namespace burnish::generate
