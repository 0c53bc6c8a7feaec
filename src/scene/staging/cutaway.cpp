#include "scene/staging/cutaway.hpp"

#include "scene/staging/ray_cast.hpp"
#include "scene/staging/subject.hpp"

namespace burnish {
namespace {

constexpr float least_span = 0.9F;  // of the whole stage, along two axes or more
constexpr std::size_t triangles_polled = 1000;

bool faces_towards(const Instance& instance, vec3 point) {
    const std::size_t count = instance.mesh->triangle_count();
    double inward = 0;
    double all = 0;
    for (std::size_t i = 0; i < count; i += count / triangles_polled + 1) {
        const Facet facet(instance, i);
        const dvec3 way = point - facet.bounds().center();
        inward += glm::dot(facet.area_vector(), way);
        all += glm::length(facet.area_vector()) * glm::length(way);
    }
    return (instance.mirrored ? -inward : inward) > 0.5 * all;
}

// One that glows lights the inside by itself.
bool is_enclosure(const Stage& stage, const Instance& instance) {
    const Material& material = stage.materials[instance.material];
    const ivec3 spans(glm::greaterThan(instance.bounds.size(), least_span * stage.whole.size()));
    return !material.double_sided && !material.unlit && material.emission == vec3(0) && instance.light < 0 &&
           spans.x + spans.y + spans.z >= 2 && faces_towards(instance, stage.whole.center());
}

bool shows_its_back(const Instance& instance, vec3 eye, vec3 subject) {
    const Ray ray{eye, safe_normalize(subject - eye)};
    const float reach = glm::distance(eye, subject);
    return distance_to_instance(instance, ray, true, reach) < distance_to_instance(instance, ray, false, reach);
}

}  // namespace

std::shared_ptr<const Stage> Cutaway::apply(const std::shared_ptr<const Stage>& stage, const Settings& settings) {
    if (stage != given_) {
        *this = {};
        given_ = result_ = stage;
        for (std::size_t i = 0; i < stage->instances.size() && stage->instances.size() > 1; ++i) {
            if (is_enclosure(*stage, stage->instances[i])) enclosures_.push_back(i);
        }
    }
    std::vector<std::size_t> opened = enclosures_;
    std::erase_if(opened, [&](std::size_t i) {
        return !shows_its_back(stage->instances[i], find_viewpoint(*stage, settings).position, stage->bounds.center());
    });
    if (opened == opened_) return result_;
    opened_ = std::move(opened);
    const auto cut = std::make_shared<Stage>(*stage);
    for (const std::size_t i : opened_) cut->instances[i].cut_away = true;
    return result_ = cut;
}

}  // namespace burnish
