#include "modelling.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/files.hpp"

namespace burnish::generate {
namespace {

// One of OBJ's numbered lists, in which each line is kept once.
class ObjList {
public:
    std::size_t add(const std::string& line) {
        const auto [entry, is_new] = numbers_.try_emplace(line, numbers_.size() + 1);
        if (is_new) text_ += line;
        return entry->second;
    }
    const std::string& text() const { return text_; }

private:
    std::map<std::string, std::size_t> numbers_;
    std::string text_;
};

struct ObjText {
    ObjList positions;
    ObjList uvs;
    ObjList normals;
    std::string faces;
};

// Adding 0 turns -0 into 0.
vec3 to_places(vec3 value, float scale) {
    return glm::round(value * scale) / scale + 0.0F;
}

float ring_length(const std::vector<vec3>& ring) {
    float length = 0;
    for (std::size_t i = 1; i < ring.size(); ++i) length += glm::distance(ring[i - 1], ring[i]);
    return length;
}

// Central differences favour the longer side, so that flats stay flat right up to their bevels.
vec3 sheet_normal(const Patch& patch, std::size_t row, std::size_t column) {
    const std::size_t segments = patch[0].size() - 1;
    const std::size_t before = row == 0 ? 0 : row - 1;
    const std::size_t after = std::min(row + 1, patch.size() - 1);
    if (ring_length(patch[row]) < 1e-6F) {
        const std::vector<vec3>& ring = patch[row == 0 ? after : before];
        vec3 area(0);
        for (std::size_t i = 0; i < segments; ++i) area += glm::cross(ring[i] - ring[0], ring[i + 1] - ring[0]);
        return glm::normalize(row == 0 ? -area : area);
    }
    const vec3 around = patch[row][(column + 1) % segments] - patch[row][(column + segments - 1) % segments];
    return glm::normalize(glm::cross(around, patch[after][column] - patch[before][column]));
}

// u goes round the widest ring a whole number of times, so that a tiling texture has no seam; v keeps to the scale.
void add_patch(ObjText& obj, const Patch& patch, float uv_size) {
    const std::vector<vec3>& widest = *std::ranges::max_element(patch, {}, ring_length);
    const float cylinder_radius = ring_length(widest);
    const float repeats = glm::max(std::round(cylinder_radius / uv_size), 1.0F);
    const std::size_t columns = widest.size();

    std::vector<std::pair<std::size_t, std::string>> corners;  // the position's number, and the corner as text
    float v = 0;
    for (std::size_t row = 0; row < patch.size(); ++row) {
        if (row > 0) v += glm::distance(patch[row - 1][0], patch[row][0]) * repeats / cylinder_radius;
        float u = 0;
        for (std::size_t column = 0; column < columns; ++column) {
            if (column > 0) u += glm::distance(widest[column - 1], widest[column]) * repeats / cylinder_radius;
            const vec3 p = to_places(patch[row][column], 1e5F);
            const vec3 n = to_places(sheet_normal(patch, row, column), 1e3F);
            const std::size_t position = obj.positions.add(fmt::format("v {:g} {:g} {:g}\n", p.x, p.y, p.z));
            const std::size_t uv = obj.uvs.add(fmt::format("vt {:.4f} {:.4f}\n", u, v));
            const std::size_t normal = obj.normals.add(fmt::format("vn {:g} {:g} {:g}\n", n.x, n.y, n.z));
            corners.emplace_back(position, fmt::format(" {}/{}/{}", position, uv, normal));
        }
    }
    for (std::size_t first = 0; first + columns < corners.size(); ++first) {
        if (first % columns == columns - 1) continue;
        // A quad at a pole is a triangle, and one at a crease is nothing.
        std::set<std::size_t> distinct;
        std::string face = "f";
        for (const std::size_t corner : {first, first + 1, first + columns + 1, first + columns}) {
            if (distinct.insert(corners[corner].first).second) face += corners[corner].second;
        }
        if (distinct.size() >= 3) obj.faces += face + "\n";
    }
}

// Ks and Ns are for readers that do not know Pr and Pm.
std::string describe_material(const PropMaterial& material) {
    const vec3 highlight = glm::mix(vec3(0.5F), material.color, material.metallic);
    return fmt::format("newmtl {}\nKd {:g} {:g} {:g}\nKs {:g} {:g} {:g}\nNs {:.0f}\nPr {:g}\nPm {:g}\n\n",
                       material.name, material.color.r, material.color.g, material.color.b, highlight.r, highlight.g,
                       highlight.b, 1000 * square(1 - material.roughness), material.roughness, material.metallic);
}

}  // namespace

Outline round_corners(const std::vector<Corner>& corners, float step_degrees) {
    Outline outline = {corners.front().point};
    for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
        const auto [point, rounding] = corners[i];
        if (rounding == 0) {
            outline.insert(outline.end(), 2, point);
            continue;
        }
        const auto toward = [&corner = corners[i]](vec2 other) {
            return (other - corner.point) * glm::min(corner.rounding / glm::distance(other, corner.point), 0.5F);
        };
        const vec2 back = toward(corners[i - 1].point);
        const vec2 on = toward(corners[i + 1].point);
        const float turn = std::acos(glm::clamp(-glm::dot(glm::normalize(back), glm::normalize(on)), -1.0F, 1.0F));
        const int steps = glm::max(int(std::ceil(glm::degrees(turn) / step_degrees)), 2);
        for (int step = 0; step <= steps; ++step) {
            const float t = float(step) / float(steps);
            const vec2 next = point + square(1 - t) * back + square(t) * on;
            if (glm::distance(next, outline.back()) > 1e-5F) outline.push_back(next);
        }
    }
    outline.push_back(corners.back().point);
    return outline;
}

Patch loft(std::size_t rows, int segments, const std::function<vec3(std::size_t, float)>& point_at) {
    Patch patch(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        for (int i = 0; i <= segments; ++i)
            patch[row].push_back(point_at(row, 2 * pi * float(i % segments) / float(segments)));
    }
    return patch;
}

Patch lathe(const Outline& outline, int segments) {
    return loft(outline.size(), segments, [&](std::size_t row, float angle) {
        return vec3(-outline[row].x * std::sin(angle), outline[row].y, -outline[row].x * std::cos(angle));
    });
}

Patch transformed(Patch patch, const mat4& transform) {
    for (std::vector<vec3>& ring : patch) {
        for (vec3& point : ring) point = transform_point(transform, point);
    }
    return patch;
}

void write_obj(const Path& folder, const std::string& name, const std::vector<PropPart>& parts, float uv_size) {
    ObjText obj;
    std::map<std::string, std::string> materials;
    for (const PropPart& part : parts) {
        materials[part.material.name] = describe_material(part.material);
        obj.faces += fmt::format("o {}\nusemtl {}\n", part.name, part.material.name);
        for (const Patch& patch : part.patches) add_patch(obj, patch, uv_size);
    }
    const std::string banner = "# Made by Burnish's tools/generate. Metres, +Y up.\n";
    std::string mtl = banner;
    for (const auto& [material_name, text] : materials) mtl += text;
    write_file(folder / (name + ".mtl"), mtl);
    write_file(folder / (name + ".obj"), banner + "mtllib " + name + ".mtl\n" + obj.positions.text() + obj.uvs.text() +
                                             obj.normals.text() + obj.faces);
}

}  // namespace burnish::generate
