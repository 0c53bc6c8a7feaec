#include "io/scene_file/project.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/error.hpp"

namespace burnish {
namespace {

std::string unused_node_name(const Scene& scene, const std::string& stem) {
    std::set<std::string_view> taken;
    for (const Node& node : scene.nodes) taken.insert(node.name);
    std::string name = stem;
    for (int number = 2; taken.contains(name); ++number) name = fmt::format("{} {}", stem, number);
    return name;
}

// So that one transform places it all, and none of the file's own is lost to that.
Scene under_one_node(const Scene& scene) {
    if (scene.nodes.size() == 1 && scene.nodes[0].transform == Transform{} && scene.animations.empty() &&
        scene.lights.empty() && scene.nodes[0].skin < 0)
        return scene;
    Scene group{.nodes = {Node{}}};
    append_scene(group, scene);
    for (std::size_t i = 1; i < group.nodes.size(); ++i) group.nodes[i].parent = std::max(group.nodes[i].parent, 0);
    for (Light& light : group.lights) light.node = std::max(light.node, 0);
    return group;
}

// Appends to the scene and to its original alike. A scene file needs what was loaded to lead each list, so the user's
// own materials and lights move to the end.
template <class Append>
int extend_project(Project& project, Addition addition, const std::string& name, const Append& append) {
    Scene& scene = project.scene;
    const auto loaded = std::make_shared<Scene>(*project.loaded);
    const int first_own = int(loaded->materials.size());
    append(*loaded);
    loaded->nodes[project.loaded->nodes.size()].name = name;

    const std::vector<Material> own(scene.materials.begin() + first_own, scene.materials.end());
    const int gained = int(loaded->materials.size()) - first_own;
    scene.materials.resize(first_own);
    for (Node& node : scene.nodes) {
        for (Part& part : node.parts)
            for_each_material_of(part, [&](int& used) { used += used < first_own ? 0 : gained; });
    }
    addition.node = int(scene.nodes.size());
    append(scene);
    scene.nodes[addition.node].name = name;
    scene.materials.insert(scene.materials.end(), own.begin(), own.end());
    std::stable_partition(scene.lights.begin(), scene.lights.end(), [](const Light& light) { return light.imported; });

    project.loaded = loaded;
    return project.additions.emplace_back(std::move(addition)).node;
}

}  // namespace

int add_input(Project& project, const std::string& input, Scene scene, const std::string& name) {
    const Path path = Path(input).has_filename() ? Path(input) : Path(input).parent_path();
    scene = under_one_node(scene);
    return extend_project(project, {input}, name.empty() ? unused_node_name(project.scene, path.stem().string()) : name,
                          [&](Scene& to) { append_scene(to, scene); });
}

int add_copy(Project& project, int node, const std::string& name) {
    const std::string& stem = project.scene.nodes[node].name;
    return extend_project(project, {.original = node},
                          name.empty() ? unused_node_name(project.scene, stem.empty() ? "copy" : stem) : name,
                          [&](Scene& to) { append_copy(to, node); });
}

}  // namespace burnish
