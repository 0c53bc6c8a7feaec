#include "scene/scene.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <utility>

namespace burnish {
namespace {

template <class T>
int append_all(std::vector<T>& to, const std::vector<T>& from) {
    const int first = int(to.size());
    to.insert(to.end(), from.begin(), from.end());
    return first;
}

void shift_index(int& index, int offset) {
    if (index >= 0) index += offset;
}

}  // namespace

const Fields<Camera>& camera_fields() {
    static const Fields<Camera> fields = {
        field(&Camera::fov, {"fov", "The vertical field of view in degrees", 0.001, 179}),
        field(&Camera::half_height, {"half_height", "Of an orthographic view", 0, 1e18}),
        field(&Camera::near, {"near", "The depth at which the view starts", 0, 1e18}),
        field(&Camera::far, {"far", "The depth at which it ends", 0}),
    };
    return fields;
}

mat3 to_matrix(const UvPlacement& placement) {
    const float c = std::cos(placement.rotation);
    const float s = std::sin(placement.rotation);
    return {placement.scale.x * vec3(c, -s, 0), placement.scale.y * vec3(s, c, 0), vec3(placement.offset, 1)};
}

dmat4 to_matrix(const Transform& transform) {
    const dvec4 q = transform.rotation;
    dmat4 matrix = glm::mat4_cast(glm::normalize(glm::dquat(q.w, q.x, q.y, q.z)));
    const dvec3 shear = transform.shear;
    matrix[2] += shear.y * matrix[0] + shear.z * matrix[1];
    matrix[1] += shear.x * matrix[0];
    for (int axis = 0; axis < 3; ++axis) matrix[axis] *= transform.scale[axis];
    matrix[3] = dvec4(transform.translation, 1);
    return matrix;
}

vec4 unit_rotation(vec4 quaternion) {
    const float length = glm::length(quaternion);
    return length > 0 && std::isfinite(length) ? quaternion / length : vec4(0, 0, 0, 1);
}

int add_object(Scene& scene, std::string name, std::shared_ptr<const Mesh> mesh, Material material,
               const Transform& transform) {
    if (scene.meshes.empty() || scene.meshes.back() != mesh) scene.meshes.push_back(std::move(mesh));
    const Part part{int(scene.meshes.size()) - 1, int(scene.materials.size())};
    scene.materials.push_back(std::move(material));
    scene.nodes.push_back({.name = std::move(name), .transform = transform, .parts = {part}});
    return int(scene.nodes.size()) - 1;
}

std::vector<bool> mark_subtree(const Scene& scene, int root) {
    std::vector<bool> marks(scene.nodes.size(), root < 0);
    for (int i = root; root >= 0 && i < int(scene.nodes.size()); ++i) {
        marks[i] = i == root || (scene.nodes[i].parent >= 0 && marks[scene.nodes[i].parent]);
    }
    return marks;
}

std::vector<bool> mark_removed(const Scene& scene) {
    std::vector<bool> marks;
    marks.reserve(scene.nodes.size());
    for (const Node& node : scene.nodes) marks.push_back(node.removed || (node.parent >= 0 && marks[node.parent]));
    return marks;
}

std::vector<bool> mark_absent(const Scene& scene, int variant) {
    std::vector<bool> absent;
    for (const Node& node : scene.nodes) {
        const auto rule = node.present.find(node.present.contains(variant) ? variant : -1);
        const bool lacking = rule != node.present.end() && !rule->second;
        absent.push_back(lacking || node.removed || (node.parent >= 0 && absent[node.parent]));
    }
    return absent;
}

void give_material(Part& part, int material) {
    part = {.mesh = part.mesh, .material = material, .alias = part.alias, .hidden = part.hidden};
}

void use_material(Scene& scene, int node, int index) {
    const std::vector<bool> chosen = mark_subtree(scene, node);
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        if (!chosen[i]) continue;
        for (Part& part : scene.nodes[i].parts) give_material(part, index);
    }
}

void use_material(Scene& scene, std::string_view alias, int index) {
    for (Node& node : scene.nodes) {
        for (Part& part : node.parts) {
            if (!alias.empty() && part.alias == alias) give_material(part, index);
        }
    }
}

void append_scene(Scene& scene, const Scene& other) {
    const int first_node = int(scene.nodes.size());
    const int first_skin = int(scene.skins.size());
    const int first_mesh = append_all(scene.meshes, other.meshes);
    const int first_material = append_all(scene.materials, other.materials);
    const std::vector<std::string> known = scene.variants;
    std::vector<int> variants;
    for (const std::string& name : other.variants) {
        const auto same = std::ranges::find(known, name);
        variants.push_back(same != known.end() ? int(same - known.begin()) : append_all(scene.variants, {name}));
    }

    for (Node node : other.nodes) {
        shift_index(node.parent, first_node);
        shift_index(node.skin, first_skin);
        for (const auto& [variant, present] : std::exchange(node.present, {})) {
            node.present[variant < 0 ? variant : variants[variant]] = present;
        }
        for (Part& part : node.parts) {
            Part moved = part;
            moved.mesh += first_mesh;
            give_material(moved, part.material + first_material);
            for (const auto& [variant, material] : part.variants) {
                moved.variants[variants[variant]] = material + first_material;
            }
            for (const auto& [variant, mesh] : part.variant_meshes) {
                moved.variant_meshes[variants[variant]] = mesh + first_mesh;
            }
            part = std::move(moved);
        }
        scene.nodes.push_back(std::move(node));
    }
    for (const Light& light : other.lights) shift_index(scene.lights.emplace_back(light).node, first_node);
    for (const Camera& camera : other.cameras) shift_index(scene.cameras.emplace_back(camera).node, first_node);
    for (const auto& original : other.skins) {
        auto skin = std::make_shared<Skin>(*original);
        for (int& joint : skin->joints) joint += first_node;
        scene.skins.push_back(std::move(skin));
    }
    for (const auto& original : other.animations) {
        auto animation = std::make_shared<Animation>(*original);
        for (Channel& channel : animation->channels) {
            channel.node += first_node;
            shift_index(channel.material, first_material);
        }
        scene.animations.push_back(std::move(animation));
    }
}

void append_copy(Scene& scene, int root) {
    const std::vector<bool> inside = mark_subtree(scene, root);
    std::map<int, int> copies;  // by the node's index
    const auto copied = [&](int node) { return copies.contains(node) ? copies.at(node) : node; };
    for (int i = root; i < std::ssize(inside); ++i) {
        if (inside[i]) copies[i] = append_all(scene.nodes, {scene.nodes[i]});
    }
    for (const auto& [original, copy] : copies) {
        Node& node = scene.nodes[copy];
        node.parent = copied(node.parent);
        if (node.skin < 0) continue;
        const auto skin = std::make_shared<Skin>(*scene.skins[node.skin]);
        std::ranges::transform(skin->joints, skin->joints.begin(), copied);
        node.skin = append_all(scene.skins, {skin});
    }
    for (const Light& light : std::vector(scene.lights)) {
        if (copies.contains(light.node)) scene.lights.emplace_back(light).node = copied(light.node);
    }
    for (auto& original : scene.animations) {
        const auto animation = std::make_shared<Animation>(*original);
        for (const Channel& channel : original->channels) {
            if (channel.material < 0 && copies.contains(channel.node))
                animation->channels.emplace_back(channel).node = copied(channel.node);
        }
        original = animation;
    }
}

std::size_t count_triangles(const Scene& scene) {
    std::size_t count = 0;
    for (const Node& node : scene.nodes) {
        for (const Part& part : node.parts) count += scene.meshes[part.mesh]->triangle_count();
    }
    return count;
}

}  // namespace burnish
