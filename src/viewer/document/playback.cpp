#include "viewer/document/playback.hpp"

#include <utility>

#include "scene/staging/extent.hpp"

namespace burnish {

void Playback::update(const Scene& scene, PoseSettings pose) {
    if (pose.animation < 0 || pose.animation >= std::ssize(scene.animations)) {
        *this = {};
        return;
    }
    const bool moved = std::exchange(pose_.time, pose.time) != pose.time;
    const auto shape = [](const Scene& of) { return std::tie(of.nodes, of.meshes, of.animations); };
    if (pose != pose_ || shape(scene) != shape(scene_)) {
        scene_ = scene;
        pose_ = pose;
        extent_.reset();
    } else if (moved && !extent_) {
        constexpr int steps = 24;
        std::vector<PoseSettings> poses;
        for (int i = 0; i <= steps; ++i) {
            pose.time = scene.animations[pose.animation]->duration * float(i) / steps;
            poses.push_back(pose);
        }
        extent_ = std::make_shared<const Stage>(measure_extent(scene, poses));
    }
}

}  // namespace burnish
