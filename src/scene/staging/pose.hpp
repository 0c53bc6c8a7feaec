#pragma once

#include <span>

#include "scene/scene.hpp"

namespace burnish {

// A channel's value at a time, as glTF interpolates it. The first and last keys hold beyond the ends.
std::vector<float> sample_channel(const Channel& channel, float time);

struct NodePose {
    Transform transform;
    std::vector<float> morph_weights;
    bool visible = true;
};

// All of a scene that an animation can change, in the scene's order.
struct Pose {
    std::vector<NodePose> nodes;
    std::vector<Material> materials;
    std::vector<Light> lights;
    std::vector<Camera> cameras;
};

// -1 animates nothing, nor does 0 where there is no animation.
Pose pose_scene(const Scene& scene, int animation, float time);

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
