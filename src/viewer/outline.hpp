#pragma once

#include "io/scene_file/project.hpp"
#include "viewer/selection.hpp"

// Questions about the node tree. Parents come before their children, so none needs recursion.
namespace burnish {

struct OutlineRow {
    int node;
    int depth;
    bool has_children;
    bool shown;     // it and all above it are visible
    int part = -1;  // a node that has several lists them before its children

    SceneSelection selection() const { return {node, part}; }
};

// The tree in reading order, without what lies below closed nodes. `open` has a flag for each node.
std::vector<OutlineRow> list_outline(const Scene& scene, const std::vector<bool>& open);

struct SubtreeContents {
    std::size_t nodes = 0;
    std::size_t triangles = 0;
    std::vector<int> materials;  // each once, in order of use
};

SubtreeContents count_subtree(const Scene& scene, SceneSelection selection);

// A node's name, or "Node 7". A part goes by the material that its file gave it, which stays as others are tried.
std::string selection_title(const Project& project, SceneSelection selection);

}  // namespace burnish
