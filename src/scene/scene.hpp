#pragma once

#include <map>

#include "scene/geometry/mesh.hpp"
#include "scene/lights/light.hpp"
#include "scene/materials/material.hpp"
#include "scene/staging/animation.hpp"

namespace burnish {

struct Transform {
    dvec3 translation{0};
    vec4 rotation{0, 0, 0, 1};  // a unit quaternion, w last
    vec3 scale{1};
    vec3 shear{0};  // between the scale and the rotation: x gains these times y and z, and y the last times z

    bool operator==(const Transform&) const = default;
};

dmat4 to_matrix(const Transform& transform);

// At unit length, or no rotation where it has none.
vec4 unit_rotation(vec4 quaternion);

struct Part {
    int mesh = 0;
    int material = 0;
    std::map<int, int> variants;        // the material under each of Scene::variants that changes it
    std::map<int, int> variant_meshes;  // where that material needs other tangents
    std::string alias;                  // a name besides its node's: OBJ's faces are in both an object and a group
    bool hidden = false;

    bool operator==(const Part&) const = default;
};

struct Node {
    std::string name;
    int parent = -1;  // always before its children
    Transform transform;
    bool visible = true;  // hiding a node hides all below it
    std::vector<Part> parts;
    int skin = -1;
    std::vector<float> morph_weights;
    bool morphs_with_parent = false;  // as the instances of one mesh do
    bool removed = false;             // with all below it. It keeps its place, so that no index changes
    std::string stand_in;             // what it is guessed to be, if that is not meant to be seen: see guesses.hpp
    std::map<int, bool> present;      // under each of Scene::variants that decides it; -1 stands for all the rest

    bool operator==(const Node&) const = default;
};

// Looks along its node's -Z.
struct Camera {
    std::string name;
    int node = 0;
    float fov = 45;         // vertical, in degrees
    float half_height = 0;  // orthographic where this is positive
    float near = 0;         // nothing is seen outside these depths
    float far = infinity;

    bool operator==(const Camera&) const = default;
};

// Everything but the name and the node.
const Fields<Camera>& camera_fields();

// Arrays that refer to each other by index. The bulky parts are shared and never changed, so a scene is cheap to copy
// (for undo, or for another thread) and to compare (to learn what must be redone).
struct Scene {
    std::vector<Node> nodes;
    std::vector<std::shared_ptr<const Mesh>> meshes;
    std::vector<Material> materials;
    std::vector<Light> lights;
    std::vector<Camera> cameras;
    std::vector<std::shared_ptr<const Skin>> skins;
    std::vector<std::shared_ptr<const Animation>> animations;
    std::vector<std::string> variants;

    bool operator==(const Scene&) const = default;
};

// Adds a root node with a mesh and a material of its own, and gives its index.
int add_object(Scene& scene, std::string name, std::shared_ptr<const Mesh> mesh, Material material,
               const Transform& transform = {});

// For each node, whether it is `root` or below it; root -1 is above them all.
std::vector<bool> mark_subtree(const Scene& scene, int root);

// For each node, whether it or one above it is removed.
std::vector<bool> mark_removed(const Scene& scene);

// For each node, whether that is so or the variant (-1 for none) lacks it.
std::vector<bool> mark_absent(const Scene& scene, int variant);

// Calls visit(index) for each material that a part wears, under any variant. The part may be const.
template <class AnyPart, class Visit>
void for_each_material_of(AnyPart& part, const Visit& visit) {
    visit(part.material);
    for (auto& variant : part.variants) visit(variant.second);
}

// In every variant.
void give_material(Part& part, int material);

// Gives one of the scene's materials to a node and all below it, or with node -1 to everything.
void use_material(Scene& scene, int node, int index);

// The same for the parts that have this alias.
void use_material(Scene& scene, std::string_view alias, int index);

// Adds all of `other`, renumbered. Variants of one name become one.
void append_scene(Scene& scene, const Scene& other);

// Adds a copy of a node and all below it, with their lights, skins and motion. It shares their meshes and materials.
void append_copy(Scene& scene, int root);

std::size_t count_triangles(const Scene& scene);

}  // namespace burnish
