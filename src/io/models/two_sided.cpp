#include "io/models/two_sided.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <tuple>
#include <unordered_map>

namespace burnish::two_sided {
namespace {

using Key = std::pair<int, int>;  // a part's mesh and material
using Marks = std::vector<bool>;  // for each triangle, whether another lies on its back

// A part, among others whose coordinates mean the same.
struct Side {
    const Mesh& mesh;
    int material;
    dvec3 offset;

    // A hash of where a vertex is. Adding the offset makes -0 into 0.
    std::uint64_t place(std::size_t vertex) const {
        const vec3 position(dvec3(mesh.positions[vertex]) + offset);
        std::uint64_t hash = 0;
        for (int i = 0; i < 3; ++i)
            hash = std::rotl(hash ^ std::bit_cast<std::uint32_t>(position[i]), 29) * 0x9E3779B97F4A7C15;
        return hash;
    }

    vec3 normal(std::size_t triangle) const {
        const auto at = [&](int corner) { return mesh.positions[mesh.indices[3 * triangle + corner]]; };
        return unit_or(glm::cross(at(1) - at(0), at(2) - at(0)), vec3(0));
    }
};

// A quick test that spares ordinary models the search: do most of a few vertices of some side lie on another?
bool may_have_twins(const std::vector<Side>& sides) {
    constexpr std::size_t samples = 16;
    const auto sample = [](const Side& side, std::size_t i) {
        return side.place(i * side.mesh.positions.size() / samples);
    };
    struct Seen {
        int material = 0;
        bool shared = false;
    };
    std::unordered_map<std::uint64_t, Seen> seen;
    for (const Side& side : sides) {
        for (std::size_t i = 0; i < samples; ++i) seen.try_emplace(sample(side, i), Seen{side.material});
    }
    for (const Side& side : sides) {
        for (std::size_t i = 0; i < side.mesh.positions.size(); ++i) {
            const auto found = seen.find(side.place(i));
            if (found != seen.end() && found->second.material != side.material) found->second.shared = true;
        }
    }
    return std::ranges::any_of(sides, [&](const Side& side) {
        std::size_t shared = 0;
        for (std::size_t i = 0; i < samples; ++i) shared += seen[sample(side, i)].shared ? 1 : 0;
        return 2 * shared >= samples;
    });
}

struct Corner {
    std::uint64_t place;
    vec3 normal;
    int side;
};

std::vector<Corner> sorted_corners(const std::vector<Side>& sides) {
    std::vector<Corner> corners;
    for (int i = 0; i < int(sides.size()); ++i) {
        for (std::size_t triangle = 0; triangle < sides[i].mesh.triangle_count(); ++triangle) {
            const vec3 normal = sides[i].normal(triangle);
            for (std::size_t k = 0; k < 3; ++k)
                corners.push_back({sides[i].place(sides[i].mesh.indices[3 * triangle + k]), normal, i});
        }
    }
    // Those of a flat fan are alike, however many.
    const auto order = [](const Corner& c) {
        const glm::ivec3 way(glm::round(c.normal * 8.0F));
        return std::tuple(c.place, c.side, way.x, way.y, way.z);
    };
    std::ranges::sort(corners, {}, order);
    const auto alike = [&](const Corner& a, const Corner& b) { return order(a) == order(b); };
    corners.erase(std::unique(corners.begin(), corners.end(), alike), corners.end());
    return corners;
}

// The side on a triangle's back, or -1. The two may have cut a polygon into different triangles, so what is sought is
// a face that looks the other way at each corner.
int side_behind(const std::vector<Side>& sides, const std::vector<Corner>& corners, const Side& side,
                std::size_t triangle) {
    constexpr float opposed = -0.9F;            // a cosine that allows for polygons that are not quite flat
    constexpr std::ptrdiff_t most_faces = 256;  // looked at around one vertex, so that time stays linear
    const vec3 normal = side.normal(triangle);
    int behind = -1;
    for (std::size_t k = 0; k < 3; ++k) {
        const std::uint64_t place = side.place(side.mesh.indices[3 * triangle + k]);
        const auto first = std::ranges::lower_bound(corners, place, {}, &Corner::place);
        const auto end = std::ranges::upper_bound(first, first + std::min(corners.end() - first, most_faces), place, {},
                                                  &Corner::place);
        const auto found = std::find_if(first, end, [&](const Corner& corner) {
            return sides[corner.side].material != side.material && glm::dot(corner.normal, normal) < opposed;
        });
        if (found == end) return -1;
        behind = found->side;
    }
    return behind;
}

// Solids that merely touch have a few such faces too. They are left alone: one of a pair must be mostly twins.
std::vector<Marks> mark_twins(const std::vector<Side>& sides) {
    const std::vector<Corner> corners = sorted_corners(sides);
    std::vector<std::vector<int>> behind(sides.size());
    std::vector<bool> mostly;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        for (std::size_t triangle = 0; triangle < sides[i].mesh.triangle_count(); ++triangle) {
            behind[i].push_back(side_behind(sides, corners, sides[i], triangle));
        }
        mostly.push_back(2 * std::ranges::count(behind[i], -1) < std::ssize(behind[i]));
    }
    std::vector<Marks> marks(sides.size());
    for (std::size_t i = 0; i < sides.size(); ++i) {
        for (std::size_t triangle = 0; triangle < behind[i].size(); ++triangle) {
            const int other = behind[i][triangle];
            const bool unseen = sides[i].normal(triangle) == vec3(0);  // so no reason to split the mesh
            marks[i].push_back(mostly[i] ? other >= 0 || unseen : other >= 0 && mostly[other]);
        }
    }
    return marks;
}

int add_triangles(Scene& scene, const Mesh& whole, const Marks& marks, bool marked) {
    Mesh mesh = whole;
    mesh.indices.clear();
    for (std::size_t i = 0; i < whole.indices.size(); ++i) {
        if (marks[i / 3] == marked) mesh.indices.push_back(whole.indices[i]);
    }
    scene.meshes.push_back(std::make_shared<Mesh>(refresh_mesh(std::move(mesh))));
    return int(scene.meshes.size()) - 1;
}

// The meshes of a part's faces that have a twin, and of the rest; -1 where there are none.
struct Split {
    int twins = -1;
    int rest = -1;
};

std::map<Key, Split> split_parts(Scene& scene, const std::set<Key>& keys) {
    std::vector<Side> sides;
    for (const auto& [mesh, material] : keys) {
        const dvec3 origin = scene.meshes[keys.begin()->first]->pivot;
        sides.push_back({*scene.meshes[mesh], material, scene.meshes[mesh]->pivot - origin});
    }
    const auto differs = [&](const Side& side) { return side.material != sides.front().material; };
    if (std::ranges::none_of(sides, differs) || !may_have_twins(sides)) return {};

    const std::vector<Marks> marks = mark_twins(sides);
    std::map<Key, Split> splits;
    for (std::size_t i = 0; const Key& key : keys) {
        const auto twins = std::count(marks[i].begin(), marks[i].end(), true);
        if (twins == std::ssize(marks[i])) {
            splits[key] = {.twins = key.first};
        } else if (twins > 0) {
            splits[key] = {add_triangles(scene, sides[i].mesh, marks[i], true),
                           add_triangles(scene, sides[i].mesh, marks[i], false)};
        }
        ++i;
    }
    return splits;
}

// Converters may give each side a node of its own, so siblings in the same place count as one, unless they can part.
std::vector<std::vector<int>> nodes_by_space(const Scene& scene) {
    using Space = std::array<double, 12>;
    std::map<Space, std::vector<int>> spaces;
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        const Node& node = scene.nodes[i];
        const auto& [t, r, s, shear] = node.transform;
        const bool alone = !scene.animations.empty() || !node.visible || !node.present.empty() || shear != vec3(0) ||
                           !std::isfinite(glm::length(t) + glm::length(s));
        if (node.parts.empty()) continue;
        spaces[alone ? Space{double(i)}
                     : Space{-1, double(node.parent), t.x, t.y, t.z, r.x, r.y, r.z, r.w, s.x, s.y, s.z}]
            .push_back(i);
    }
    std::vector<std::vector<int>> groups;
    groups.reserve(spaces.size());
    for (auto& [space, nodes] : spaces) groups.push_back(std::move(nodes));
    return groups;
}

std::set<Key> double_sided_parts(const Scene& scene, const std::vector<int>& nodes) {
    std::set<Key> keys;
    for (const int node : nodes) {
        for (const Part& part : scene.nodes[node].parts) {
            const bool has_faces = scene.meshes[part.mesh]->triangle_count() > 0;
            if (has_faces && part.variants.empty() && scene.materials[part.material].double_sided)
                keys.emplace(part.mesh, part.material);
        }
    }
    return keys;
}

// `twins` are nodes, each with the number of one of its parts.
void make_single_sided(Scene& scene, const std::set<std::pair<int, int>>& twins) {
    std::set<int> needed;  // as they are
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        for (int k = 0; const Part& part : scene.nodes[i].parts) {
            if (!twins.contains({i, k++}) && scene.meshes[part.mesh]->triangle_count() > 0)
                needed.insert(part.material);
        }
    }
    std::map<int, int> copies;
    for (const auto& [node, part] : twins) {
        int& material = scene.nodes[node].parts[part].material;
        if (needed.contains(material)) {
            const auto [copy, is_new] = copies.try_emplace(material, int(scene.materials.size()));
            if (is_new) {
                scene.materials.push_back(scene.materials[material]);
                scene.materials.back().name += " (one side)";
            }
            material = copy->second;
        }
        scene.materials[material].double_sided = false;
    }
}

}  // namespace
}  // namespace burnish::two_sided

namespace burnish {

void separate_sides(Scene& scene) {
    using namespace two_sided;
    std::map<std::set<Key>, std::map<Key, Split>> known;  // a component may be placed thousands of times
    std::set<std::pair<int, int>> twins;
    for (const std::vector<int>& nodes : nodes_by_space(scene)) {
        const auto [entry, is_new] = known.try_emplace(double_sided_parts(scene, nodes));
        if (is_new) entry->second = split_parts(scene, entry->first);
        for (const int node : nodes) {
            std::vector<Part>& parts = scene.nodes[node].parts;
            for (int i = 0, count = int(parts.size()); i < count; ++i) {
                const auto split = entry->second.find({parts[i].mesh, parts[i].material});
                if (split == entry->second.end()) continue;
                twins.emplace(node, i);
                parts[i].mesh = split->second.twins;
                if (split->second.rest < 0) continue;
                parts.push_back(parts[i]);
                parts.back().mesh = split->second.rest;
            }
        }
    }
    if (!twins.empty()) make_single_sided(scene, twins);
}

}  // namespace burnish
