#include "viewer/outline.hpp"

#include "viewer/edits.hpp"

namespace burnish {

std::vector<OutlineRow> list_outline(const Scene& scene, const std::vector<bool>& open) {
    const int count = int(scene.nodes.size());
    std::vector<int> first_child(count, -1);
    std::vector<int> next_sibling(count, -1);
    int first_root = -1;
    for (int i = count - 1; i >= 0; --i) {
        if (scene.nodes[i].removed) continue;
        int& first = scene.nodes[i].parent < 0 ? first_root : first_child[scene.nodes[i].parent];
        next_sibling[i] = first;
        first = i;
    }

    struct Pending {
        int node;
        int depth;
        bool parent_shown;
    };
    std::vector<OutlineRow> rows;
    std::vector<Pending> stack = {{first_root, 0, true}};
    while (!stack.empty()) {
        const auto [node, depth, parent_shown] = stack.back();
        stack.pop_back();
        if (node < 0) continue;
        const std::vector<Part>& parts = scene.nodes[node].parts;
        const bool shown = parent_shown && scene.nodes[node].visible;
        rows.push_back({node, depth, first_child[node] >= 0 || parts.size() > 1, shown});
        stack.push_back({next_sibling[node], depth, parent_shown});
        if (!open[node]) continue;
        for (int i = 0; parts.size() > 1 && i < std::ssize(parts); ++i)
            rows.push_back({node, depth + 1, false, shown && !parts[i].hidden, i});
        stack.push_back({first_child[node], depth + 1, shown});
    }
    return rows;
}

SubtreeContents count_subtree(const Scene& scene, SceneSelection selection) {
    const std::vector<bool> removed = mark_removed(scene);
    const SelectedParts selected(scene, selection);
    SubtreeContents contents;
    for (int i = 0; i < std::ssize(removed); ++i)
        contents.nodes += !removed[i] && selected.holds(i, selection.part) ? 1 : 0;
    std::vector<bool> seen(scene.materials.size());
    visit_parts(scene, selection, [&](const Part& part, SceneSelection, bool inside) {
        if (!inside) return;
        contents.triangles += scene.meshes[part.mesh]->triangle_count();
        if (!seen[part.material]) contents.materials.push_back(part.material);
        seen[part.material] = true;
    });
    return contents;
}

std::string selection_title(const Project& project, SceneSelection selection) {
    if (selection.node < 0) return "The whole scene";
    const Node& node = project.scene.nodes[selection.node];
    if (selection.part < 0) return node.name.empty() ? "Node " + std::to_string(selection.node) : node.name;
    const Scene& original = project.loaded ? *project.loaded : project.scene;
    return material_title(original, original.nodes[selection.node].parts[selection.part].material);
}

}  // namespace burnish
