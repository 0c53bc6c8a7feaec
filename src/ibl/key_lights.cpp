#include "ibl/key_lights.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "image/panorama.hpp"
#include "scene/lights/environment.hpp"

namespace burnish {
namespace {

constexpr float least_share = 0.015F;  // of the panorama's power: a weaker source is not worth a shadow map
constexpr std::array<float, 5> cone_degrees = {1.5F, 3, 6, 12, 24};
constexpr vec2 cell_grid{256, 128};  // as fine as the narrowest cone needs
constexpr std::size_t most_candidates = 256;

// The excess in one cell of a coarse grid, which keeps the search short.
struct GlareCell {
    vec3 direction{0};
    float power = 0;
    std::vector<ivec2> texels;
};

struct GlareCone {
    vec3 axis{0};
    float cosine = 1;
    float power = 0;
    float score = 0;
};

vec2 texel_center(const Image& image, ivec2 texel) {
    return (vec2(texel) + 0.5F) / vec2(image.size());
}

float mean_radiance(const Image& panorama) {
    double sum = 0;
    for (int y = 0; y < panorama.height; ++y) {
        double row = 0;
        for (int x = 0; x < panorama.width; ++x) row += max_component(panorama.at(x, y));
        sum += row * panorama_solid_angle(panorama.size(), y);
    }
    return float(sum / (4 * pi));
}

std::vector<GlareCell> gather_excess(const Image& panorama, float threshold) {
    std::map<int, GlareCell> grid;
    for (int y = 0; y < panorama.height; ++y) {
        const float solid_angle = panorama_solid_angle(panorama.size(), y);
        for (int x = 0; x < panorama.width; ++x) {
            const float power = (max_component(panorama.at(x, y)) - threshold) * solid_angle;
            if (power <= 0) continue;
            const vec2 uv = texel_center(panorama, {x, y});
            const ivec2 place = uv * cell_grid;
            GlareCell& cell = grid[place.y * int(cell_grid.x) + place.x];
            cell.power += power;
            cell.direction = glm::mix(cell.direction, panorama_direction(uv), power / cell.power);
            cell.texels.emplace_back(x, y);
        }
    }
    std::vector<GlareCell> cells;
    cells.reserve(grid.size());
    for (auto& [place, cell] : grid) cells.push_back(std::move(cell));
    std::ranges::stable_sort(cells, std::greater(), &GlareCell::power);
    return cells;
}

// The cone with the most power for its width. Dividing by the root of the width makes an evenly lit window one light,
// but keeps a sun from its halo and two lamps from each other.
GlareCone find_best_cone(const std::vector<GlareCell>& cells) {
    std::array<float, cone_degrees.size()> cosines{};
    std::ranges::transform(cone_degrees, cosines.begin(),
                           [](float degrees) { return std::cos(glm::radians(degrees)); });

    GlareCone best;
    // Every one of the strongest cells, then ever fewer of the rest.
    for (std::size_t i = 0; i < cells.size(); i += 1 + 8 * i / most_candidates) {
        std::array<float, cone_degrees.size()> powers{};
        for (const GlareCell& cell : cells) {
            const float cosine = glm::dot(cell.direction, cells[i].direction);
            for (std::size_t k = 0; k < powers.size(); ++k) powers[k] += cosine >= cosines[k] ? cell.power : 0;
        }
        for (std::size_t k = 0; k < powers.size(); ++k) {
            const float score = powers[k] / std::sqrt(cone_degrees[k]);
            if (score > best.score) best = {cells[i].direction, cosines[k], powers[k], score};
        }
    }
    return best;
}

// The disc with the same vector irradiance and the same spread: over a disc, the mean cosine is (1 + cos r) / 2.
KeyLight fit_disc(const std::vector<BrightTexel>& texels, float texel_radius) {
    dvec3 power{0};
    dvec3 moment{0};
    double weight = 0;
    for (const BrightTexel& texel : texels) {
        power += texel.power;
        moment += glm::normalize(dvec3(panorama_direction(texel.uv))) * double(max_component(texel.power));
        weight += max_component(texel.power);
    }
    const double mean_cosine = glm::min(glm::length(moment) / weight, 1.0);
    const auto radius = float(std::acos(2 * mean_cosine - 1));
    return {glm::normalize(moment), power * mean_cosine, std::hypot(radius, texel_radius)};
}

}  // namespace

SplitPanorama find_key_lights(Image panorama, int most) {
    SplitPanorama split{.rest = std::move(panorama)};
    Image& rest = split.rest;
    split.mean = mean_radiance(rest);
    if (most == 0) return split;

    const float threshold = key_light_over_mean * split.mean;
    std::vector<GlareCell> cells = gather_excess(rest, threshold);
    while (std::ssize(split.lights) < most) {
        const GlareCone cone = find_best_cone(cells);
        if (cone.power <= least_share * 4 * pi * split.mean) break;

        std::vector<BrightTexel>& taken = split.texels.emplace_back();
        std::erase_if(cells, [&](const GlareCell& cell) {
            if (glm::dot(cell.direction, cone.axis) < cone.cosine) return false;
            for (const ivec2 place : cell.texels) {
                vec4& texel = rest.at(place.x, place.y);
                const vec3 kept = vec3(texel) * (threshold / max_component(texel));
                const float solid_angle = panorama_solid_angle(rest.size(), place.y);
                taken.push_back({texel_center(rest, place), (vec3(texel) - kept) * solid_angle});
                texel = vec4(kept, 1);
            }
            return true;
        });
        split.lights.push_back(fit_disc(taken, 0.5F * pi / float(rest.height)));
    }
    return split;
}

void restore_key_light(Image& panorama, const std::vector<BrightTexel>& texels) {
    for (const BrightTexel& texel : texels) {
        const ivec2 place = texel.uv * vec2(panorama.size());
        panorama.at(place.x, place.y) += vec4(texel.power / panorama_solid_angle(panorama.size(), place.y), 0);
    }
}

}  // namespace burnish
