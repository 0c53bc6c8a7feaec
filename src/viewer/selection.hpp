#pragma once

#include <vector>

#include "scene/staging/stage.hpp"

namespace burnish {

// A node with all below it, or one of its parts. Node -1 is the whole scene.
struct SceneSelection {
    int node = -1;
    int part = -1;

    bool operator==(const SceneSelection&) const = default;
};

// What a click on an instance selects. A node's only part stands for the node.
inline SceneSelection selection_of(const Scene& scene, const Instance& instance) {
    if (instance.node < 0 || instance.node >= std::ssize(scene.nodes)) return {};
    return {instance.node, scene.nodes[instance.node].parts.size() > 1 ? instance.part : -1};
}

inline bool is_visible(const Node& node, int part) {
    return part < 0 ? node.visible : !node.parts[part].hidden;
}

inline void toggle_visible(Node& node, int part) {
    (part < 0 ? node.visible : node.parts[part].hidden) ^= true;
}

// Tells which parts a selection holds.
class SelectedParts {
public:
    SelectedParts(const Scene& scene, SceneSelection selection)
        : selection_(selection), nodes_(mark_subtree(scene, selection.node)) {}

    bool holds(int node, int part) const {
        if (selection_.part >= 0) return selection_ == SceneSelection{node, part};
        return node >= 0 && node < std::ssize(nodes_) && nodes_[node];
    }

private:
    SceneSelection selection_;
    std::vector<bool> nodes_;
};

// Calls visit(part, where it is, whether it is selected) for every part. The scene may be const.
template <class AnyScene, class Visit>
void visit_parts(AnyScene& scene, SceneSelection selection, const Visit& visit) {
    const SelectedParts selected(scene, selection);
    const std::vector<bool> removed = mark_removed(scene);
    for (int node = 0; node < std::ssize(scene.nodes); ++node) {
        for (int part = 0; !removed[node] && part < std::ssize(scene.nodes[node].parts); ++part)
            visit(scene.nodes[node].parts[part], SceneSelection{node, part}, selected.holds(node, part));
    }
}

// Around what is on the stage of it.
inline Bounds bounds_of(const Scene& scene, const Stage& stage, SceneSelection selection) {
    const SelectedParts selected(scene, selection);
    Bounds bounds;
    for (const Instance& instance : stage.instances) {
        if (selected.holds(instance.node, instance.part)) bounds.add(instance.bounds);
    }
    return bounds;
}

}  // namespace burnish
