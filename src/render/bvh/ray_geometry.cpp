#include "render/bvh/ray_geometry.hpp"

#include <meshoptimizer.h>

#include <array>
#include <glm/packing.hpp>
#include <map>

#include "core/parallel.hpp"
#include "image/panorama.hpp"
#include "render/bvh/ray_materials.hpp"
#include "render/bvh/threaded_bvh.hpp"
#include "scene/staging/decals.hpp"
#include "trace/geometry/see_through.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_ray_triangles = 300'000;  // about 70 MB
constexpr std::size_t fewest_kept_triangles = 64;    // of one mesh
// In radii of the subject. A grid that spanned more would be too coarse to tell its triangles apart.
constexpr float widest_ray_reach = 100;

struct RayTriangle {
    const RayInstance* owner;
    std::array<std::uint32_t, 3> corners;  // counter-clockwise on the stage

    vec3 corner(int i) const {
        const Instance& instance = owner->instance;
        const vec3 point = transform_point(instance.transform, instance.mesh->positions[corners[i]]);
        if (instance.precedence == 0) return point;
        return point + decal_lift(*instance.mesh, instance.precedence) * owner->scale * normal(i);
    }

    vec3 normal(int i) const {
        const glm::dmat3 turn = glm::transpose(glm::inverse(glm::dmat3(owner->instance.transform)));
        const dvec3 turned = turn * dvec3(owner->instance.mesh->normals[corners[i]]);
        return unit_or(turned / glm::length(turned), vec3(0));
    }
};

struct FewerTriangles {
    std::vector<std::uint32_t> indices;
    float error = 0;  // as a share of the mesh's size
};

FewerTriangles thin_out(const Mesh& mesh, double share) {
    const std::size_t wanted = std::max(std::size_t(share * double(mesh.triangle_count())), fewest_kept_triangles);
    FewerTriangles fewer{mesh.indices};
    if (wanted >= mesh.triangle_count()) return fewer;
    fewer.indices.resize(meshopt_simplifySloppy(fewer.indices.data(), mesh.indices.data(), mesh.indices.size(),
                                                &mesh.positions[0].x, mesh.positions.size(), sizeof(vec3), 3 * wanted,
                                                1, &fewer.error));
    return fewer;
}

// None where even the simplest meshes would be too many.
std::vector<RayTriangle> gather_triangles(const std::vector<RayInstance>& instances, float& error) {
    std::size_t total = 0;
    for (const RayInstance& entry : instances) total += entry.instance.mesh->triangle_count();
    std::map<const Mesh*, FewerTriangles> kept;
    std::vector<RayTriangle> triangles;
    for (const RayInstance& entry : instances) {
        const Mesh& mesh = *entry.instance.mesh;
        if (!kept.contains(&mesh)) kept[&mesh] = thin_out(mesh, double(most_ray_triangles) / double(total));
        const auto& [indices, share] = kept[&mesh];
        error = glm::max(error, share * max_component(entry.instance.bounds.size()));
        const int mirrored = entry.instance.mirrored ? 1 : 0;
        for (std::size_t i = 0; i < indices.size(); i += 3) {
            triangles.push_back({&entry, {indices[i], indices[i + 1 + mirrored], indices[i + 2 - mirrored]}});
        }
        if (triangles.size() > 2 * most_ray_triangles) return {};
    }
    return triangles;
}

void pack_triangle(const RayTriangle& triangle, glm::uvec4* texels) {
    const RayInstance& owner = *triangle.owner;
    const Mesh& mesh = *owner.instance.mesh;
    const vec3 first = triangle.corner(0);
    texels[0] = {glm::floatBitsToUint(first), owner.flags};
    texels[1] = {glm::floatBitsToUint(triangle.corner(1) - first), owner.instance.material};
    texels[2] = {glm::floatBitsToUint(triangle.corner(2) - first), glm::floatBitsToUint(owner.scale)};
    const std::vector<vec2>& uvs = mesh.uvs[mesh.uvs[1].empty() ? 0 : owner.uv_set];
    for (int i = 0; i < 3; ++i) {
        const std::uint32_t vertex = triangle.corners[i];
        const vec4 color = mesh.colors.empty() ? vec4(1) : glm::sqrt(glm::max(mesh.colors[vertex], 0.0F));
        texels[3 + i] = {glm::packUnorm2x16(octahedral_uv(unit_or(triangle.normal(i), vec3(0, 1, 0)))),
                         glm::floatBitsToUint(uvs.empty() ? vec2(0) : uvs[vertex]), glm::packUnorm4x8(color)};
    }
}

}  // namespace

std::vector<RayInstance> ray_instances(const Stage& stage) {
    std::vector<RayInstance> instances;
    for (const Instance& instance : stage.instances) {
        if (instance.is_camera_only()) continue;
        const Material& material = stage.materials[instance.material];
        const int flags = (material.double_sided || has_volume(material) ? TWO_SIDED : 0) |
                          (has_volume(material) ? SOLID_WALL : 0) | (is_clear(material) ? CLEAR_WALL : 0) |
                          (has_holes(material) ? CUT_OUT : 0);
        const float scale = std::cbrt(std::abs(glm::determinant(mat3(instance.transform))));
        instances.push_back({instance, flags, leading_map(material).uv_set == 1 ? 1 : 0, scale});
    }
    return instances;
}

RayGeometry pack_ray_geometry(const std::vector<RayInstance>& instances, const Stage& stage) {
    RayGeometry geometry;
    const std::vector<RayTriangle> triangles = gather_triangles(instances, geometry.error);
    if (triangles.empty()) return geometry;
    std::vector<Bounds> boxes(triangles.size());
    Bounds extent;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (int corner = 0; corner < 3; ++corner) boxes[i].add(triangles[i].corner(corner));
        extent.add(boxes[i]);
    }
    const vec3 reach(widest_ray_reach * stage.radius);
    ThreadedBvh bvh = build_threaded_bvh(boxes, {glm::max(extent.min, stage.bounds.center() - reach),
                                                 glm::min(extent.max, stage.bounds.center() + reach)});

    const std::size_t start = bvh.nodes.size();
    geometry.nodes = int(start / 8);
    geometry.grid_origin = bvh.grid_origin;
    geometry.grid_scale = bvh.grid_scale;
    geometry.texels = std::move(bvh.nodes);
    geometry.texels.resize(in_whole_rows(start + TRIANGLE_TEXELS * bvh.order.size()));
    constexpr std::size_t chunk = 4096;
    parallel_for((bvh.order.size() + chunk - 1) / chunk, [&](std::size_t part) {
        for (std::size_t i = part * chunk; i < std::min((part + 1) * chunk, bvh.order.size()); ++i) {
            pack_triangle(triangles[bvh.order[i]], &geometry.texels[start + TRIANGLE_TEXELS * i]);
        }
    });
    return geometry;
}

}  // namespace burnish
