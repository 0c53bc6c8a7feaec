#include "viewer/viewport/picking.hpp"

#include <utility>

#include "scene/staging/ray_cast.hpp"

namespace burnish {
namespace {

std::pair<const Instance*, float> find_nearest(const Stage& stage, const Ray& ray) {
    const Instance* picked = nullptr;
    float nearest = infinity;
    for (const Instance& instance : stage.instances) {
        const float distance =
            distance_to_instance(instance, ray, stage.materials[instance.material].double_sided, nearest);
        if (distance >= nearest) continue;
        nearest = distance;
        picked = &instance;
    }
    return {picked, nearest};
}

}  // namespace

const Instance* pick_instance(const Stage& stage, const Ray& ray) {
    return find_nearest(stage, ray).first;
}

float pick_distance(const Stage& stage, const Ray& ray) {
    return find_nearest(stage, ray).second;
}

}  // namespace burnish
