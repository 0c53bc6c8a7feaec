#pragma once

#include <algorithm>

#include "scene/staging/stage.hpp"

// What the renderers rely on in whatever a loader gives them. Each function names the first fault, or gives "".
namespace burnish {

inline std::string mesh_fault(const Mesh& mesh) {
    const std::size_t count = mesh.positions.size();
    const auto is_unit = [](vec3 v) { return std::abs(glm::length(v) - 1) < 1e-3F; };
    const auto is_finite = [](auto v) { return std::isfinite(glm::length(v)); };
    if (mesh.indices.size() % corner_count(mesh.topology) != 0) return "an element is incomplete";
    if (std::ranges::any_of(mesh.indices, [&](std::uint32_t i) { return i >= count; })) return "an index is too large";
    for (const std::size_t size :
         {mesh.normals.size(), mesh.tangents.size(), mesh.uvs[0].size(), mesh.uvs[1].size(), mesh.colors.size()}) {
        if (size != 0 && size != count) return "an attribute has the wrong length";
    }
    if (mesh.topology == Topology::triangles && mesh.normals.size() != count) return "normals are missing";
    if (!std::ranges::all_of(mesh.positions, is_finite)) return "a position is not finite";
    if (!std::ranges::all_of(mesh.uvs[0], is_finite)) return "a UV is not finite";
    if (!std::ranges::all_of(mesh.normals, is_unit)) return "a normal is not unit";
    if (!std::ranges::all_of(mesh.tangents, is_unit)) return "a tangent is not unit";
    return {};
}

inline std::string scene_fault(const Scene& scene) {
    for (int i = 0; i < int(scene.nodes.size()); ++i) {
        if (scene.nodes[i].parent >= i) return "a node comes before its parent";
        for (const Part& part : scene.nodes[i].parts) {
            if (std::size_t(part.mesh) >= scene.meshes.size()) return "a mesh is missing";
            if (std::size_t(part.material) >= scene.materials.size()) return "a material is missing";
        }
    }
    const Stage stage = stage_scene(
        scene, {.time = 0.3F, .variant = scene.variants.empty() ? "" : scene.variants[0], .frame_subject = true});
    if (!std::isfinite(stage.radius)) return "the subject's size is not finite";
    for (const Instance& instance : stage.instances) {
        if (std::string fault = mesh_fault(*instance.mesh); !fault.empty()) return fault;
        if (!std::isfinite(glm::length(instance.bounds.size()))) return "an object's bounds are not finite";
    }
    return {};
}

}  // namespace burnish
