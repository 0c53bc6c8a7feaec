#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

struct FoundSubject {
    Bounds bounds;
    std::vector<std::string> left_out;  // in words, each kind once
};

// What a picture of the stage is of: all but far strays, and a floor or a sky that dwarfs the rest. It needs only the
// instances, the materials and `whole`. docs/models.md gives the rules.
FoundSubject find_subject(const Stage& stage);

// A triangle, line or point on the stage. The last two repeat a corner.
struct Facet {
    std::array<vec3, 3> corners;

    Facet(const Instance& instance, std::size_t index);

    Bounds bounds() const;
    dvec3 area_vector() const;  // out of its front, unless the instance is mirrored
};

inline bool encloses(const Bounds& outer, const Bounds& inner, float slack = 0) {
    return glm::all(glm::lessThanEqual(outer.min - slack, inner.min)) &&
           glm::all(glm::lessThanEqual(inner.max, outer.max + slack));
}

inline std::size_t facet_count(const Instance& instance) {
    return instance.mesh->indices.size() / corner_count(instance.mesh->topology);
}

}  // namespace burnish
