#include "workspace/caches/texel_density.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace burnish {
namespace {

using Corners = std::array<dvec3, 3>;

// Nearly every model has a few slivers whose UVs have collapsed. This many pixels of them do not decide a map's size.
constexpr double pixels_of_slivers = 16;

// The least width of a pixel on a surface.
class PixelWidth {
public:
    explicit PixelWidth(const Shot& shot) : view_(find_viewpoint(*shot.stage, shot.settings)) {
        // Pixels in the corners span the least angle, by the square of the cosine there.
        const vec2 half = view_.half_extent(shot.aspect());
        const vec2 corner = half * (1.0F + glm::abs(view_.clip_shift(shot.aspect())));
        width_ = 2.0 * half.y * std::min(view_.pixel_aspect, 1.0F) / shot.size().y;
        if (view_.half_height == 0) width_ /= 1 + glm::dot(corner, corner);
    }

    // A triangle is no nearer than its box, nor than its plane.
    double on(const Corners& p, dvec3 normal) const {
        if (view_.half_height > 0) return width_;
        const dvec3 eye = view_.position;
        const dvec3 nearest =
            glm::clamp(eye, glm::min(glm::min(p[0], p[1]), p[2]), glm::max(glm::max(p[0], p[1]), p[2]));
        return width_ * std::max(glm::distance(eye, nearest), std::abs(glm::dot(normal, eye - p[0])));
    }

private:
    Viewpoint view_;
    double width_;  // in perspective, at a distance of 1
};

// The lesser singular value of the matrix with these columns.
double least_stretch(glm::dvec2 a, glm::dvec2 b) {
    return std::abs(std::hypot(a.x + b.y, a.y - b.x) - std::hypot(a.x - b.y, a.y + b.x)) / 2;
}

// The pixels that show each level of the map's mip chain. The first also has those that magnify it.
using PixelsByLevel = std::array<double, 17>;

void count_pixels(const Instance& instance, const std::vector<vec2>& uvs, const glm::mat2& to_texels,
                  const PixelWidth& pixel_width, PixelsByLevel& pixels) {
    const Mesh& mesh = *instance.mesh;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::uint32_t* index = &mesh.indices[first];
        Corners p;
        for (int i = 0; i < 3; ++i) p[i] = instance.transform * vec4(mesh.positions[index[i]], 1);
        const dvec3 base = p[1] - p[0];
        const dvec3 side = p[2] - p[0];
        const double area = glm::length(glm::cross(base, side)) / 2;
        if (!(area > 0)) continue;

        // Texels for each unit of length, along the base and square to it.
        const double length = glm::length(base);
        const glm::dvec2 along = glm::dvec2(to_texels * (uvs[index[1]] - uvs[index[0]])) / length;
        const glm::dvec2 to_apex(to_texels * (uvs[index[2]] - uvs[index[0]]));
        const glm::dvec2 across = (to_apex - along * glm::dot(side, base) / length) * length / (2 * area);

        const double width = pixel_width.on(p, glm::cross(base, side) / (2 * area));
        const double texels = width * least_stretch(along, across);
        pixels[texels >= 1 ? std::min(std::size_t(std::ilogb(texels)), pixels.size() - 1) : 0] += area / square(width);
    }
}

}  // namespace

int finest_level_shown(const Shot& shot, int material, const TextureMap& map) {
    const vec2 size(map.full ? map.full->size : map.image->size());
    const vec2 tiling = shot.stage->materials[material].tiling;
    const glm::mat2 to_texels(size * vec2(map.transform[0]) * tiling.x, size * vec2(map.transform[1]) * tiling.y);
    const PixelWidth pixel_width(shot);

    PixelsByLevel pixels{};
    for (const Instance& instance : shot.stage->instances) {
        if (instance.material != material) continue;
        const Mesh& mesh = *instance.mesh;
        const std::vector<vec2>& uvs = mesh.uvs[map.uv_set == 1 && !mesh.uvs[1].empty() ? 1 : 0];
        if (mesh.topology != Topology::triangles || uvs.empty()) return 0;  // these show single texels
        count_pixels(instance, uvs, to_texels, pixel_width, pixels);
    }

    // A small object is not all slivers.
    constexpr double share_of_slivers = 0.01;
    const double slivers = std::min(pixels_of_slivers, share_of_slivers * std::reduce(pixels.begin(), pixels.end()));
    int level = 0;
    for (double finer = pixels[0]; finer <= slivers && level + 1 < std::ssize(pixels);) finer += pixels[++level];
    return level;
}

}  // namespace burnish
