#include "trace/geometry/geometry.hpp"

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "scene/staging/subject.hpp"
#include "trace/bsdf/volume.hpp"
#include "trace/geometry/embree.hpp"

namespace burnish {
namespace {

#if RTC_VERSION_MAJOR >= 4
using EmbreeContext = RTCRayQueryContext;
#else
using EmbreeContext = RTCIntersectContext;
#endif

constexpr float coplanar_slack = 1e-5F;  // some eighty steps of a float

// Embree hands the filters a pointer to the first member.
struct RayContext {
    EmbreeContext embree;
    const Stage* stage;
    Query query;
    vec3 direction;
    Visibility visibility;
    StraightPassage passage;
};

// Finds the nearest hit, or if `any`, sets tfar negative where there is one.
void cast_ray(RTCScene scene, RayContext& context, RTCRayHit& ray, bool any) {
#if RTC_VERSION_MAJOR >= 4
    rtcInitRayQueryContext(&context.embree);
    if (any) {
        RTCOccludedArguments arguments;
        rtcInitOccludedArguments(&arguments);
        arguments.context = &context.embree;
        rtcOccluded1(scene, &ray.ray, &arguments);
    } else {
        RTCIntersectArguments arguments;
        rtcInitIntersectArguments(&arguments);
        arguments.context = &context.embree;
        rtcIntersect1(scene, &ray, &arguments);
    }
#else
    rtcInitIntersectContext(&context.embree);
    any ? rtcOccluded1(scene, &context.embree, &ray.ray) : rtcIntersect1(scene, &context.embree, &ray);
#endif
}

RTCRayHit to_embree(const Ray& ray, float distance) {
    const vec3 o = ray.origin;
    const vec3 d = ray.direction;
    RTCRayHit result{.ray = {o.x, o.y, o.z, 0, d.x, d.y, d.z, 0, distance, ~0U, 0, 0}};
    result.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    result.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    return result;
}

Hit from_embree(const RTCHit& hit, float distance) {
    const unsigned instance = hit.instID[0] == RTC_INVALID_GEOMETRY_ID ? hit.geomID : hit.instID[0];
    return {instance, hit.primID, {hit.u, hit.v}, distance};
}

// Rays are cast one at a time, so a filter's packet is a single ray and hit.
Hit candidate_of(const RTCFilterFunctionNArguments* arguments) {
    return from_embree(*reinterpret_cast<const RTCHit*>(arguments->hit), 0);
}

bool faces_away(const Instance& instance, const RTCFilterFunctionNArguments* arguments) {
    // Both are in the space that Embree holds the triangle in: the stage's, or an instanced mesh's own.
    const auto& ray = *reinterpret_cast<const RTCRay*>(arguments->ray);
    const auto& hit = *reinterpret_cast<const RTCHit*>(arguments->hit);
    const bool away = ray.dir_x * hit.Ng_x + ray.dir_y * hit.Ng_y + ray.dir_z * hit.Ng_z > 0;
    return away != (hit.instID[0] == RTC_INVALID_GEOMETRY_ID && instance.mirrored);
}

bool is_met(const RayContext& context, const RTCFilterFunctionNArguments* arguments) {
    const Hit hit = candidate_of(arguments);
    const Query& query = context.query;
    const Instance& instance = context.stage->instances[hit.instance];
    const Material& material = context.stage->materials[instance.material];

    if (query.only_instance >= 0 && query.only_instance != int(hit.instance)) return false;
    if (instance.precedence < query.least_precedence) return false;
    if (std::ranges::count(query.passed, std::pair(hit.instance, hit.primitive)) > 0) return false;
    const bool is_seen = query.kind == RayKind::camera || (query.kind == RayKind::opaque && instance.cut_away);
    if (instance.is_camera_only() && !is_seen) return false;
    if (query.kind == RayKind::opaque && is_see_through(material)) return false;
    const bool culls = query.kind == RayKind::camera || query.kind == RayKind::opaque ||
                       (query.kind == RayKind::refracted && !has_volume(material));
    if (culls && !material.double_sided && instance.mesh->triangle_count() > 0 && faces_away(instance, arguments)) {
        return false;
    }
    if (query.kind == RayKind::solid && material.transmission > 0 &&
        Texturing(*context.stage, hit).transmission() > 0.5F) {
        return false;
    }
    if (material.alpha_mode == AlphaMode::opaque) return true;
    if (query.meets_all_blended) return Texturing(*context.stage, hit).opacity() > 0;
    // Each triangle draws from a dimension of its own, so that layers cover each other independently.
    const float chance = query.sampler ? query.sampler->branch(hash_pair(hit.instance, hit.primitive)).next() : 0.5F;
    return Texturing(*context.stage, hit).opacity() > chance;
}

void filter_hit(const RTCFilterFunctionNArguments* arguments) {
    if (!is_met(*reinterpret_cast<const RayContext*>(arguments->context), arguments)) *arguments->valid = 0;
}

void filter_shadow(const RTCFilterFunctionNArguments* arguments) {
    auto& context = *reinterpret_cast<RayContext*>(arguments->context);
    const Texturing point(*context.stage, candidate_of(arguments));
    if (!point.instance.is_camera_only()) {
        const float opacity = point.opacity();
        const float clear = opacity > 0 ? point.transmission() : 0;
        vec3 passed(0);
        if (clear > 0) {
            // An instanced mesh is given the ray in its own space, but the distance along it is the same.
            const float distance = reinterpret_cast<const RTCRay*>(arguments->ray)->tfar;
            const float cosine = glm::dot(context.direction, point.face_normal());
            passed = clear * shadow_tint(point, cosine);
            if (has_volume(point.material)) context.passage.cross(point, distance, cosine);
        }
        context.visibility.through_glass |= clear > 0 && !is_pane(point.material);
        context.visibility.transmittance *= glm::mix(vec3(1), passed, opacity);
    }
    if (context.visibility.transmittance != vec3(0)) *arguments->valid = 0;
}

// Builds Embree's objects for one stage.
struct SceneBuilder {
    const Stage& stage;
    RTCDevice device;
    BvhBuild build;

    std::shared_ptr<RTCSceneTy> new_scene() const {
        const bool quick = build == BvhBuild::quick;
        std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device), rtcReleaseScene);
        rtcSetSceneFlags(scene.get(), quick ? RTC_SCENE_FLAG_NONE : RTC_SCENE_FLAG_ROBUST);
        // Not high quality: its spatial splits would show a shadow ray the same pane twice.
        rtcSetSceneBuildQuality(scene.get(), quick ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM);
        return scene;
    }

    void check() const {
        const RTCError error = rtcGetDeviceError(device);
        if (error == RTC_ERROR_OUT_OF_MEMORY) fail("not enough memory to trace rays through this scene");
        if (error != RTC_ERROR_NONE) fail("Embree cannot trace rays here (error {})", int(error));
    }

    template <class T>
    T* new_buffer(RTCGeometry geometry, RTCBufferType type, RTCFormat format, std::size_t count) const {
        void* buffer = rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(T), count);
        check();
        return static_cast<T*>(buffer);
    }

    RTCGeometry new_triangles(const Mesh& mesh, const mat4& transform) const {
        RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
        auto* vertex = new_buffer<vec3>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, mesh.positions.size());
        for (const vec3 position : mesh.positions) *vertex++ = transform_point(transform, position);
        rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, mesh.indices.data(), 0,
                                   3 * sizeof(std::uint32_t), mesh.triangle_count());
        return geometry;
    }

    // Lines become ribbons and points beads, a pixel or two wide in a picture of the whole stage.
    RTCGeometry new_strokes(const Mesh& mesh, const mat4& transform) const {
        const bool lines = mesh.topology == Topology::lines;
        const float radius = (lines ? 0.002F : 0.004F) * stage.bounds.radius();
        RTCGeometry geometry =
            rtcNewGeometry(device, lines ? RTC_GEOMETRY_TYPE_FLAT_LINEAR_CURVE : RTC_GEOMETRY_TYPE_SPHERE_POINT);
        auto* vertex = new_buffer<vec4>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4, mesh.indices.size());
        for (const std::uint32_t i : mesh.indices) *vertex++ = {transform_point(transform, mesh.positions[i]), radius};
        if (lines) {
            const std::size_t count = mesh.indices.size() / 2;
            auto* starts = new_buffer<unsigned>(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT, count);
            for (std::size_t i = 0; i < count; ++i) starts[i] = unsigned(2 * i);
        }
        return geometry;
    }

    static void attach(RTCScene scene, RTCGeometry geometry, unsigned id) {
        rtcCommitGeometry(geometry);
        rtcAttachGeometryByID(scene, geometry, id);
        rtcReleaseGeometry(geometry);
    }

    void add_mesh(RTCScene scene, unsigned id, const Mesh& mesh, const mat4& transform, bool opaque) const {
        RTCGeometry geometry =
            mesh.topology == Topology::triangles ? new_triangles(mesh, transform) : new_strokes(mesh, transform);
        rtcSetGeometryIntersectFilterFunction(geometry, filter_hit);
        if (!opaque) rtcSetGeometryOccludedFilterFunction(geometry, filter_shadow);
        attach(scene, geometry, id);
    }

    bool is_opaque(const Instance& instance) const {
        const Material& material = stage.materials[instance.material];
        return !instance.is_camera_only() && material.alpha_mode == AlphaMode::opaque && material.transmission == 0;
    }

    std::shared_ptr<RTCSceneTy> build_scene() const {
        struct Use {
            std::size_t count = 0;
            bool opaque = true;
            std::shared_ptr<RTCSceneTy> scene;
        };
        std::map<const Mesh*, Use> uses;
        for (const Instance& instance : stage.instances) {
            Use& use = uses[instance.mesh.get()];
            ++use.count;
            use.opaque &= is_opaque(instance);
        }

        std::shared_ptr<RTCSceneTy> scene = new_scene();
        for (unsigned id = 0; id < stage.instances.size(); ++id) {
            const Instance& instance = stage.instances[id];
            const Mesh& mesh = *instance.mesh;
            Use& use = uses[&mesh];
            if (mesh.indices.empty()) continue;
            // Rays cross copies faster than instances, so a mesh is shared only where that saves much.
            const bool shared = (use.count - 1) * mesh.triangle_count() > 1000;
            if (!shared || !std::isnormal(glm::determinant(mat3(instance.transform)))) {
                add_mesh(scene.get(), id, mesh, instance.transform, is_opaque(instance));
                continue;
            }
            if (!use.scene) {
                use.scene = new_scene();
                add_mesh(use.scene.get(), 0, mesh, mat4(1), use.opaque);
                rtcCommitScene(use.scene.get());
            }
            RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_INSTANCE);
            rtcSetGeometryInstancedScene(geometry, use.scene.get());
            rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &instance.transform[0].x);
            attach(scene.get(), geometry, id);
        }
        rtcCommitScene(scene.get());
        check();
        return scene;
    }
};

}  // namespace

Geometry::Geometry(const Stage& stage, BvhBuild build) : stage_(stage) {
    RTCDevice device = rtcNewDevice(nullptr);
    if (device == nullptr) fail("Embree cannot start on this processor");
    device_.reset(device, rtcReleaseDevice);
    scene_ = SceneBuilder{stage, device, build}.build_scene();
    RTCBounds box{};
    rtcGetSceneBounds(scene_.get(), &box);
    bounds_ = {{box.lower_x, box.lower_y, box.lower_z}, {box.upper_x, box.upper_y, box.upper_z}};
    for (const Instance& instance : stage.instances) {
        if (instance.precedence > 0) decal_bounds_.add(instance.bounds);
        top_precedence_ = std::max(top_precedence_, instance.precedence);
    }
}

std::optional<Hit> Geometry::intersect(const Ray& ray, const Query& query) const {
    std::optional<Hit> hit = find_nearest(ray, query);
    if (!hit || (query.kind != RayKind::camera && query.kind != RayKind::refracted)) return hit;

    // Rounding decides which of two surfaces in one plane is the nearer, so a short ray looks for a decal.
    const vec3 point = ray.origin + hit->distance * ray.direction;
    const float slack = coplanar_slack * (hit->distance + max_component(glm::abs(point)));
    const float start = glm::max(hit->distance - slack, 0.0F);
    Query above = query;
    while ((above.least_precedence = stage_.instances[hit->instance].precedence + 1) <= top_precedence_ &&
           encloses(decal_bounds_, {point, point}, slack)) {
        const std::optional<Hit> decal =
            find_nearest({ray.origin + start * ray.direction, ray.direction, 2 * slack}, above);
        if (!decal) break;
        hit = Hit{decal->instance, decal->primitive, decal->barycentric, start + decal->distance};
    }
    return hit;
}

std::optional<Hit> Geometry::find_nearest(const Ray& ray, const Query& query) const {
    RayContext context{.stage = &stage_, .query = query};
    RTCRayHit result = to_embree(ray, ray.reach);
    cast_ray(scene_.get(), context, result, false);
    if (result.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    Hit hit = from_embree(result.hit, result.ray.tfar);
    if (stage_.instances[hit.instance].mesh->topology != Topology::triangles) hit.barycentric.y = 0;
    return hit;
}

bool Geometry::may_meet(const Ray& ray) const {
    const vec3 inverse = 1.0F / ray.direction;
    const vec3 low = (bounds_.min - ray.origin) * inverse;
    const vec3 high = (bounds_.max - ray.origin) * inverse;
    if (std::isnan(glm::dot(low + high, vec3(1)))) return true;  // it runs along a face
    return !(min3(glm::max(low, high)) < 0.999F * glm::max(max_component(glm::min(low, high)), 0.0F));
}

Visibility Geometry::visibility(const Ray& ray, float distance) const {
    RayContext context{.stage = &stage_, .direction = ray.direction};
    RTCRayHit result = to_embree(ray, distance);
    cast_ray(scene_.get(), context, result, true);
    if (result.ray.tfar < 0) return {vec3(0), false};
    return {context.visibility.transmittance * context.passage.transmittance(), context.visibility.through_glass};
}

}  // namespace burnish
