#include "io/models/converted/ifc_elements.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "io/models/two_sided.hpp"

namespace burnish::ifc {
namespace {

// Assimp's names for the material of what it finds no style for, and for a node that holds some of its parent's parts.
constexpr std::string_view default_material = "<IFCDefault>";
constexpr std::string_view mapped_item = "IfcMappedItem";

constexpr float same_length = 1e-3F;  // in metres
constexpr float same_color = 0.5F / 255;

std::vector<dmat4> world_matrices(const Scene& scene) {
    std::vector<dmat4> world;
    world.reserve(scene.nodes.size());
    for (const Node& node : scene.nodes)
        world.push_back((node.parent < 0 ? dmat4(1) : world[node.parent]) * to_matrix(node.transform));
    return world;
}

dmat4 from_pivot(dmat4 matrix, const Mesh& mesh) {
    matrix[3] = matrix * dvec4(mesh.pivot, 1);
    return matrix;
}

// Adds some of a mesh's triangles to another, in that one's space.
void add_faces(Mesh& to, const Mesh& from, const std::vector<std::uint32_t>& indices, const dmat4& matrix) {
    const auto first = std::uint32_t(to.positions.size());
    const mat3 for_normals = glm::transpose(glm::inverse(glm::dmat3(matrix)));
    if (first == 0) to.pivot = matrix[3];
    for (const vec3 position : from.positions) to.positions.emplace_back(dvec3(matrix * dvec4(position, 1)) - to.pivot);
    for (const vec3 normal : from.normals) to.normals.push_back(unit_or(for_normals * normal, normal));
    for (const std::uint32_t index : indices) to.indices.push_back(first + index);
    if (glm::determinant(matrix) < 0) std::reverse(to.indices.end() - std::ssize(indices), to.indices.end());
}

bool is_same_shape(const Mesh& a, const Mesh& b) {
    return a.indices == b.indices && std::ranges::equal(a.positions, b.positions, [&](vec3 p, vec3 q) {
               return glm::distance(a.pivot + dvec3(p), b.pivot + dvec3(q)) <= 1e-5 * a.bounds.radius();
           });
}

// One of Assimp's parts.
struct Place {
    int node = 0;
    int part = -1;  // none, for what it missed
};

class Reshaper {
public:
    Reshaper(Scene& scene, const std::string& root, const Scene& shapes)
        : scene_(scene), shapes_(shapes), world_(world_matrices(scene)), shapes_world_(world_matrices(shapes)) {
        std::vector<int> owners;
        for (int i = 0; i < std::ssize(scene.nodes); ++i) {
            const Node& node = scene.nodes[i];
            owners.push_back(node.name == mapped_item && node.parent >= 0 ? owners[node.parent] : i);
            for (int part = 0; part < std::ssize(node.parts); ++part) {
                if (scene.meshes[node.parts[part].mesh]->triangle_count() > 0) places_[owners[i]].push_back({i, part});
            }
            // It is TYPE_NAME_GUID, and the last two may hold underscores.
            const std::string& name = i == 0 ? root : node.name;
            for (std::size_t at = 0; (at = name.find('_', at)) != std::string::npos;)
                by_guid_.emplace(name.substr(++at), i);
        }
    }

    void reshape(int shape) {
        const Node& source = shapes_.nodes[shape];
        const int element = take_element(source.name);
        std::vector<Place>& places = places_[element];
        places.push_back({element});
        std::map<std::pair<std::size_t, int>, Mesh> pieces;  // by place and material
        for (const Part& part : source.parts) {
            const Mesh& mesh = *shapes_.meshes[part.mesh];
            const dmat4 matrix = from_pivot(shapes_world_[shape], mesh);
            for (const auto& [at, indices] : share_out(mesh, matrix, shapes_.materials[part.material], places)) {
                add_faces(pieces[{at, material_for(places[at], part.material)}], mesh, indices,
                          glm::inverse(world_[places[at].node]) * matrix);
            }
        }
        for (std::size_t at = 0; at < places.size(); ++at) {
            std::vector<Part>& parts = scene_.nodes[places[at].node].parts;
            int free = places[at].part;
            for (auto piece = pieces.lower_bound({at, 0}); piece != pieces.lower_bound({at + 1, 0}); ++piece) {
                const int mesh = add_mesh(finish_mesh(std::move(piece->second)), {source.parts[0].mesh, piece->first});
                (free < 0 ? parts.emplace_back() : parts[free]) = Part{.mesh = mesh, .material = piece->first.second};
                free = -1;
            }
            if (free >= 0) parts[free].mesh = add_mesh({}, {});
        }
    }

    // Once the default has heirs, nothing wears it: by that they are known.
    void retire_default() {
        if (std::ranges::none_of(added_, [](const auto& entry) { return entry.first.second; })) return;
        const auto first = std::ranges::find(scene_.materials, default_material, &Material::name);
        const auto original = int(first - scene_.materials.begin());
        const auto copy = int(scene_.materials.size());
        for (Node& node : scene_.nodes) {
            for (Part& part : node.parts) {
                if (part.material != original) continue;
                scene_.materials.resize(copy + 1, Material(scene_.materials[original]));
                part.material = copy;
            }
        }
    }

private:
    using Origin = std::pair<int, std::pair<std::size_t, int>>;

    int take_element(const std::string& guid) {
        for (auto [found, end] = by_guid_.equal_range(guid); found != end; ++found) {
            if (taken_.insert(found->second).second) return found->second;
        }
        scene_.nodes.push_back({.name = guid, .parent = 0});
        world_.push_back(world_[0]);
        return int(scene_.nodes.size()) - 1;
    }

    const Part& part_at(Place place) const { return scene_.nodes[place.node].parts[place.part]; }

    // Each triangle goes to a part of its colour, or else to one that it lies in: the nearest, then the smallest.
    std::map<std::size_t, std::vector<std::uint32_t>> share_out(const Mesh& mesh, const dmat4& matrix,
                                                                const Material& style,
                                                                const std::vector<Place>& places) const {
        using Misfit = std::tuple<bool, float, float, std::size_t>;
        std::vector<Misfit> best(mesh.triangle_count(), {true, same_length, infinity, places.size() - 1});
        for (std::size_t at = 0; at + 1 < places.size(); ++at) {
            const Material& worn = scene_.materials[part_at(places[at]).material];
            const bool differs =
                worn.name != default_material && glm::distance(worn.base_color, style.base_color) > same_color;
            const Mesh& old = *scene_.meshes[part_at(places[at]).mesh];
            const Bounds box = old.bounds.transformed(glm::inverse(matrix) * from_pivot(world_[places[at].node], old));
            for (std::size_t i = 0; i < best.size(); ++i) {
                float outside = same_length;
                for (std::size_t k = 0; k < 3; ++k) {
                    const vec3 corner = mesh.positions[mesh.indices[3 * i + k]];
                    outside = std::max(outside, max_component(glm::max(box.min - corner, corner - box.max)));
                }
                best[i] = std::min(best[i], {differs, outside, box.radius(), at});
            }
        }
        std::map<std::size_t, std::vector<std::uint32_t>> shares;
        for (std::size_t i = 0; i < 3 * best.size(); ++i) shares[std::get<3>(best[i / 3])].push_back(mesh.indices[i]);
        return shares;
    }

    int material_for(Place place, int style) {
        const bool is_heir = place.part >= 0;
        if (is_heir && scene_.materials[part_at(place).material].name != default_material)
            return part_at(place).material;
        const auto [added, is_new] = added_.try_emplace({style, is_heir}, int(scene_.materials.size()));
        if (is_new) scene_.materials.push_back(shapes_.materials[style]);
        if (is_new && is_heir) scene_.materials.back().name = default_material;
        return added->second;
    }

    // Elements of one shape go on sharing its meshes.
    int add_mesh(Mesh mesh, const Origin& origin) {
        const auto made = made_.find(origin);
        if (made != made_.end() && is_same_shape(*scene_.meshes[made->second], mesh)) return made->second;
        scene_.meshes.push_back(std::make_shared<Mesh>(std::move(mesh)));
        return made_[origin] = int(scene_.meshes.size()) - 1;
    }

    Scene& scene_;
    const Scene& shapes_;
    std::vector<dmat4> world_;
    std::vector<dmat4> shapes_world_;
    std::multimap<std::string, int> by_guid_;
    std::set<int> taken_;
    std::map<int, std::vector<Place>> places_;   // of each element
    std::map<std::pair<int, bool>, int> added_;  // by style, and whether it is an heir
    std::map<Origin, int> made_;
};

void drop_unused_meshes(Scene& scene) {
    const auto all = std::exchange(scene.meshes, {});
    std::map<int, int> kept;
    for (Node& node : scene.nodes) {
        for (Part& part : node.parts) {
            const auto [entry, is_new] = kept.try_emplace(part.mesh, int(scene.meshes.size()));
            if (is_new) scene.meshes.push_back(all[part.mesh]);
            part.mesh = entry->second;
        }
    }
}

}  // namespace
}  // namespace burnish::ifc

namespace burnish {

Scene reshape_ifc_elements(Scene outline, const std::string& root, const Scene& shapes) {
    separate_sides(outline);  // the parts and materials that it adds are known too
    ifc::Reshaper reshaper(outline, root, shapes);
    for (int i = 0; i < std::ssize(shapes.nodes); ++i) {
        if (!shapes.nodes[i].parts.empty()) reshaper.reshape(i);
    }
    reshaper.retire_default();
    ifc::drop_unused_meshes(outline);
    return outline;
}

std::vector<int> with_ifc_heirs(const Scene& scene, int material) {
    std::vector<int> family{material};
    if (scene.materials[material].name != ifc::default_material) return family;
    std::set<int> worn;
    for (const Node& node : scene.nodes) {
        for (const Part& part : node.parts) worn.insert(part.material);
    }
    for (int i = material + 1; !worn.contains(material) && i < std::ssize(scene.materials); ++i) {
        if (scene.materials[i].name != ifc::default_material) continue;
        if (!worn.contains(i)) break;  // the next model's
        family.push_back(i);
    }
    return family;
}

}  // namespace burnish
