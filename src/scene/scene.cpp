#include "scene/scene.hpp"

#include <glm/gtc/quaternion.hpp>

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

void give_material(Part& part, int material) {
    part = {.mesh = part.mesh, .material = material, .alias = part.alias};
}

void use_material(Scene& scene, int node, int index) {
    std::vector<bool> chosen(scene.nodes.size());
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        const int parent = scene.nodes[i].parent;
        chosen[i] = node < 0 || i == node || (parent >= 0 && chosen[parent]);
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
    const int first_variant = append_all(scene.variants, other.variants);

    for (Node node : other.nodes) {
        shift_index(node.parent, first_node);
        shift_index(node.skin, first_skin);
        for (Part& part : node.parts) {
            Part moved{.mesh = part.mesh + first_mesh, .material = part.material + first_material, .alias = part.alias};
            for (const auto& [variant, material] : part.variants) {
                moved.variants[variant + first_variant] = material + first_material;
            }
            for (const auto& [variant, mesh] : part.variant_meshes) {
                moved.variant_meshes[variant + first_variant] = mesh + first_mesh;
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

std::size_t count_triangles(const Scene& scene) {
    std::size_t count = 0;
    for (const Node& node : scene.nodes) {
        for (const Part& part : node.parts) count += scene.meshes[part.mesh]->triangle_count();
    }
    return count;
}

}  // namespace burnish
