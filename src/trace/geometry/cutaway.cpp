#include "trace/geometry/cutaway.hpp"

#include <map>

#include "scene/staging/enclosures.hpp"
#include "scene/staging/subject.hpp"
#include "trace/geometry/geometry.hpp"

namespace burnish {
namespace {

constexpr float least_span = 0.9F;  // of the whole stage, along two axes or more
constexpr std::size_t triangles_polled = 1000;

// From -1, if all its fronts face away from the point, to 1.
double facing_towards(const Instance& instance, vec3 point) {
    const std::size_t count = instance.mesh->triangle_count();
    double inward = 0;
    double all = 0;
    for (std::size_t i = 0; i < count; i += count / triangles_polled + 1) {
        const Facet facet(instance, i);
        const dvec3 way = point - facet.bounds().center();
        inward += glm::dot(facet.area_vector(), way);
        all += glm::length(facet.area_vector()) * glm::length(way);
    }
    return all > 0 ? (instance.mirrored ? -inward : inward) / all : 0;
}

// One that glows lights the inside by itself.
bool is_enclosure(const Stage& stage, const Instance& instance) {
    const Material& material = stage.materials[instance.material];
    const ivec3 spans(glm::greaterThan(instance.bounds.size(), least_span * stage.whole.size()));
    return !material.double_sided && !material.unlit && material.emission == vec3(0) && instance.light < 0 &&
           spans.x + spans.y + spans.z >= 2 && facing_towards(instance, stage.whole.center()) > 0.5;
}

// What is true of a mesh wherever it is put, so that instances cost nothing more.
class InsideOutMeshes {
public:
    bool holds(const std::shared_ptr<const Mesh>& mesh) {
        const auto [known, fresh] = known_.try_emplace(mesh.get());
        if (fresh) {
            const Instance plain{.mesh = mesh, .bounds = mesh->bounds};
            known->second = facing_towards(plain, plain.bounds.center()) > 0 && is_inside_out(plain);
        }
        return known->second;
    }

private:
    std::map<const Mesh*, bool> known_;
};

// An outline, or a mesh wound the wrong way. A sky dome is neither: it is seen from within, or dwarfs the subject.
bool is_hull(const Stage& stage, const Instance& instance, InsideOutMeshes& inside_out) {
    const Material& material = stage.materials[instance.material];
    return !material.double_sided && !is_see_through(material) && !instance.is_camera_only() &&
           instance.bounds.radius() < 1.1F * stage.bounds.radius() && inside_out.holds(instance.mesh);
}

bool shows_its_back(const Geometry& geometry, int wall, vec3 eye, vec3 subject) {
    const Ray ray{eye, safe_normalize(subject - eye), glm::distance(eye, subject)};
    const auto distance_for = [&](RayKind kind) {
        return geometry.intersect(ray, {.kind = kind, .only_instance = wall})
            .value_or(Hit{.distance = infinity})
            .distance;
    };
    return ray.reach > 0 && distance_for(RayKind::scattered) < distance_for(RayKind::camera);
}

}  // namespace

std::shared_ptr<const Stage> Cutaway::apply(const std::shared_ptr<const Stage>& stage, const Settings& settings) {
    if (stage != given_) {
        given_ = result_ = stage;
        enclosures_ = hulls_ = opened_ = {};
        InsideOutMeshes inside_out;
        Stage walls{.materials = {Material{}}};
        for (std::size_t i = 0; i < stage->instances.size(); ++i) {
            if (is_hull(*stage, stage->instances[i], inside_out)) {
                hulls_.push_back(i);
                continue;
            }
            if (stage->instances.size() == 1 || !is_enclosure(*stage, stage->instances[i])) continue;
            enclosures_.push_back(i);
            Instance& wall = walls.instances.emplace_back(stage->instances[i]);
            wall.material = wall.precedence = 0;
        }
        walls_ = std::make_shared<const Stage>(std::move(walls));
    }
    std::vector<std::size_t> opened;
    if (enclosures_.empty() && hulls_.empty()) return result_;
    const vec3 eye = find_viewpoint(*stage, settings).position;
    for (const std::size_t hull : hulls_) {
        if (!encloses(stage->instances[hull].bounds, {eye, eye})) opened.push_back(hull);
    }
    for (int wall = 0; wall < std::ssize(enclosures_); ++wall) {
        if (shows_its_back(*geometry_->get(walls_), wall, eye, stage->bounds.center()))
            opened.push_back(enclosures_[wall]);
    }
    if (opened == opened_) return result_;
    opened_ = std::move(opened);
    const auto cut = std::make_shared<Stage>(*stage);
    for (const std::size_t i : opened_) cut->instances[i].cut_away = true;
    return result_ = cut;
}

}  // namespace burnish
