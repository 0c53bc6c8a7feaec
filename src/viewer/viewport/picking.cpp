#include "viewer/viewport/picking.hpp"

#include "scene/ray_cast.hpp"

namespace burnish {

const Instance* pick_instance(const Stage& stage, const Ray& ray) {
    const Instance* picked = nullptr;
    float nearest = infinity;
    for (const Instance& instance : stage.instances) {
        const float distance =
            distance_to_instance(instance, ray, stage.materials[instance.material].double_sided, nearest);
        if (distance >= nearest) continue;
        nearest = distance;
        picked = &instance;
    }
    return picked;
}

}  // namespace burnish
