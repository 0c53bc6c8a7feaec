#include "io/scene_file/project.hpp"

namespace burnish {

void use_material(Scene& scene, int node, int index) {
    std::vector<bool> chosen(scene.nodes.size());
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        const int parent = scene.nodes[i].parent;
        chosen[i] = node < 0 || i == node || (parent >= 0 && chosen[parent]);
        if (!chosen[i]) continue;
        for (Part& part : scene.nodes[i].parts) part = {.mesh = part.mesh, .material = index};
    }
}

}  // namespace burnish
