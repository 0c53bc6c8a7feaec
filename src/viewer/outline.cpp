#include "viewer/outline.hpp"

namespace burnish {

std::vector<OutlineRow> list_outline(const Scene& scene, const std::vector<bool>& open) {
    const int count = int(scene.nodes.size());
    std::vector<int> first_child(count, -1);
    std::vector<int> next_sibling(count, -1);
    int first_root = -1;
    for (int i = count - 1; i >= 0; --i) {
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
        rows.push_back({node, depth, first_child[node] >= 0, parent_shown && scene.nodes[node].visible});
        stack.push_back({next_sibling[node], depth, parent_shown});
        if (open[node]) stack.push_back({first_child[node], depth + 1, rows.back().shown});
    }
    return rows;
}

std::vector<bool> mark_subtree(const Scene& scene, int root) {
    std::vector<bool> marks(scene.nodes.size(), root < 0);
    for (int i = root; root >= 0 && i < int(scene.nodes.size()); ++i) {
        marks[i] = i == root || (scene.nodes[i].parent >= 0 && marks[scene.nodes[i].parent]);
    }
    return marks;
}

SubtreeContents count_subtree(const Scene& scene, int root) {
    const std::vector<bool> inside = mark_subtree(scene, root);
    std::vector<bool> seen(scene.materials.size());
    SubtreeContents contents;
    for (std::size_t i = 0; i < scene.nodes.size(); ++i) {
        if (!inside[i]) continue;
        ++contents.nodes;
        for (const Part& part : scene.nodes[i].parts) {
            contents.triangles += scene.meshes[part.mesh]->triangle_count();
            if (!seen[part.material]) contents.materials.push_back(part.material);
            seen[part.material] = true;
        }
    }
    return contents;
}

std::string node_title(const Scene& scene, int node) {
    return scene.nodes[node].name.empty() ? "Node " + std::to_string(node) : scene.nodes[node].name;
}

}  // namespace burnish
