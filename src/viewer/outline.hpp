#pragma once

#include "scene/scene.hpp"

// Questions about the node tree. Parents come before their children, so none needs recursion.
namespace burnish {

struct OutlineRow {
    int node;
    int depth;
    bool has_children;
    bool shown;  // it and all above it are visible
};

// The tree in reading order, without what lies below closed nodes. `open` has a flag for each node.
std::vector<OutlineRow> list_outline(const Scene& scene, const std::vector<bool>& open);

// For each node, whether it is `root` or below it; root -1 is above them all.
std::vector<bool> mark_subtree(const Scene& scene, int root);

struct SubtreeContents {
    std::size_t nodes = 0;
    std::size_t triangles = 0;
    std::vector<int> materials;  // each once, in order of use
};

SubtreeContents count_subtree(const Scene& scene, int root);

// Its name, or "Node 7".
std::string node_title(const Scene& scene, int node);

}  // namespace burnish
