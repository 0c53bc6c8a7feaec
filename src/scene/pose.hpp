#pragma once

#include <span>

#include "scene/scene.hpp"

namespace burnish {

// A channel's value at a time, as glTF interpolates it. The first and last keys hold beyond the ends.
std::vector<float> sample_channel(const Channel& channel, float time);

struct NodePose {
    Transform transform;
    std::vector<float> morph_weights;
};

// One for each node: its own, or what the animation gives it. -1 animates nothing, nor does 0 where there is none.
std::vector<NodePose> pose_nodes(const Scene& scene, int animation, float time);

// A skin in one pose. The joints are relative to `base`, which keeps the mesh in its own units and near its origin.
struct SkinPose {
    dmat4 base{1};
    std::vector<mat4> joints;
};

// `world` holds each node's transform to the world.
SkinPose pose_skin(const Skin& skin, const std::vector<dmat4>& world);

// The mesh morphed and then, if there are joints, skinned. It is the same mesh where nothing moves it.
std::shared_ptr<const Mesh> deform_mesh(const std::shared_ptr<const Mesh>& mesh, std::span<const float> morph_weights,
                                        std::span<const mat4> joints);

}  // namespace burnish
