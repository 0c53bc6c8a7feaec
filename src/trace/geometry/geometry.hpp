#pragma once

#include <optional>
#include <span>
#include <utility>

#include "scene/staging/viewpoint.hpp"
#include "trace/geometry/geometry_cache.hpp"
#include "trace/geometry/see_through.hpp"
#include "trace/geometry/surface.hpp"
#include "trace/integrator/sampler.hpp"

struct RTCDeviceTy;
struct RTCSceneTy;

namespace burnish {

// Which surfaces a ray can meet.
enum class RayKind {
    camera,     // no backs of single-sided surfaces; lights' shapes, lines and points too
    opaque,     // the camera's, but only the triangles that hide what is behind them
    refracted,  // the camera's, behind glass: also the backs of volumes, but no lights' shapes
    scattered,  // both sides of all triangles
    solid,      // those that stop most of the light
};

struct Query {
    RayKind kind = RayKind::scattered;
    const Sampler* sampler = nullptr;  // decides whether a blended surface is met; without it, those over half opaque
    int only_instance = -1;
    int least_precedence = 0;
    bool meets_all_blended = false;  // however clear, so that the caller can weigh them
                                     // The instances and primitives that it has been through.
    std::span<const std::pair<std::uint32_t, std::uint32_t>> passed;

    Query deciding_by(const Sampler& source) const {
        Query query = *this;
        query.sampler = &source;
        return query;
    }
};

// What a straight line lets through.
struct Visibility {
    vec3 transmittance{1};
    bool through_glass = false;  // that would have turned it
};

// A stage made ready for rays. The stage must outlive it.
class Geometry {
public:
    explicit Geometry(const Stage& stage, BvhBuild build = BvhBuild::thorough);

    std::optional<Hit> intersect(const Ray& ray, const Query& query) const;
    Visibility visibility(const Ray& ray, float distance) const;

    // False if the ray passes wide of everything. Far quicker than casting it.
    bool may_meet(const Ray& ray) const;

private:
    std::optional<Hit> find_nearest(const Ray& ray, const Query& query) const;

    const Stage& stage_;
    Bounds bounds_;
    Bounds decal_bounds_;
    int top_precedence_ = 0;
    std::shared_ptr<RTCDeviceTy> device_;
    std::shared_ptr<RTCSceneTy> scene_;
};

}  // namespace burnish
