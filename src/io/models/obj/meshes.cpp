#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "image/color.hpp"
#include "io/models/classic_material.hpp"
#include "io/models/geometry.hpp"
#include "io/models/obj/obj_file.hpp"
#include "scene/geometry/tangents.hpp"

namespace burnish::obj {
namespace {

class Triangulator {
public:
    explicit Triangulator(ObjFile& obj) : obj_(obj), given_normals_(obj.normals.size()) {}

    void add(const Element& element, std::span<Corner> corners) {
        const std::size_t count = obj_.positions.size();
        for (const Corner& corner : corners) {
            if (std::size_t(corner.position) >= count) fail("an element uses a vertex beyond the {} there are", count);
        }
        Primitive& primitive = obj_.primitives[element.primitive];
        if (primitive.topology == Topology::triangles) return add_face(corners, element.smoothing_group, primitive);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            if (primitive.topology == Topology::lines && i > 1) primitive.corners.push_back({corners[i - 1].position});
            primitive.corners.push_back({corners[i].position});
        }
    }

private:
    struct SmoothNormal {
        unsigned group = 0;
        int normal = -1;
    };

    int new_normal(vec3 normal) {
        obj_.normals.push_back(normal);
        return int(obj_.normals.size()) - 1;
    }

    // The normal that a smoothing group's faces share at a position. Few positions are in more than one group.
    int smooth_normal(int position, unsigned group) {
        first_groups_.resize(obj_.positions.size());
        SmoothNormal& first = first_groups_[position];
        if (first.normal < 0) first = {group, new_normal(vec3(0))};
        if (first.group == group) return first.normal;
        const auto [entry, is_new] = other_groups_.try_emplace(std::uint64_t(position) << 32 | group);
        if (is_new) entry->second = new_normal(vec3(0));
        return entry->second;
    }

    void add_face(std::span<Corner> face, unsigned group, Primitive& primitive) {
        points_.clear();
        for (Corner& corner : face) {
            if (std::size_t(corner.uv) >= obj_.uvs.size()) corner.uv = -1;
            if (std::size_t(corner.normal) >= given_normals_) corner.normal = -1;
            points_.push_back(obj_.positions[corner.position]);
        }
        if (std::ranges::count(face, -1, &Corner::normal) > 0) make_normals(face, group);
        triangulate_polygon(points_, triangles_);
        for (const std::uint32_t corner : triangles_) primitive.corners.push_back(face[corner]);
    }

    void make_normals(std::span<Corner> face, unsigned group) {
        const vec3 normal = unit_or(glm::normalize(polygon_normal(points_)), vec3(0));
        const int flat = group == 0 ? new_normal(normal) : -1;
        for (std::size_t i = 0; i < face.size(); ++i) {
            if (face[i].normal >= 0) continue;
            face[i].normal = group == 0 ? flat : smooth_normal(face[i].position, group);
            if (group == 0) continue;
            const auto edge_to = [&](std::size_t j) { return unit_or(points_[j % face.size()] - points_[i], vec3(0)); };
            obj_.normals[face[i].normal] += angle_between(edge_to(i + 1), edge_to(i + face.size() - 1)) * normal;
        }
    }

    ObjFile& obj_;
    std::size_t given_normals_;
    std::vector<SmoothNormal> first_groups_;
    std::unordered_map<std::uint64_t, int> other_groups_;

    // Kept between faces only for their memory.
    std::vector<dvec3> points_;
    std::vector<std::uint32_t> triangles_;
};

// The vertices of a primitive. Equal corners of triangles share one.
std::vector<Corner> index_corners(const Primitive& primitive, std::vector<std::uint32_t>& indices) {
    const std::size_t count = primitive.corners.size();
    indices.resize(count);
    if (primitive.topology != Topology::triangles) {
        std::iota(indices.begin(), indices.end(), 0);
        return primitive.corners;
    }
    std::vector<Corner> vertices(
        meshopt_generateVertexRemap(indices.data(), nullptr, count, primitive.corners.data(), count, sizeof(Corner)));
    meshopt_remapVertexBuffer(vertices.data(), primitive.corners.data(), count, sizeof(Corner), indices.data());
    return vertices;
}

// The first position, where the rest lie so close to it that floats would lose their differences.
dvec3 choose_pivot(const ObjFile& obj, const std::vector<Corner>& vertices) {
    const dvec3 first = obj.positions[vertices.front().position];
    double radius = 0;
    for (const Corner& vertex : vertices) {
        const float distance = glm::length(vec3(obj.positions[vertex.position] - first));
        if (std::isfinite(distance)) radius = std::max<double>(radius, distance);
    }
    return is_far_from_origin(first, radius) && std::isfinite(glm::length(vec3(first))) ? first : dvec3(0);
}

}  // namespace

void triangulate_obj(ObjFile& obj) {
    if (obj.elements.empty() && !obj.positions.empty()) {
        Primitive& point_cloud = obj.primitives.emplace_back(Primitive{.topology = Topology::points});
        for (int i = 0; i < int(obj.positions.size()); ++i) point_cloud.corners.push_back({i});
    }
    Triangulator triangulator(obj);
    std::vector<Corner> corners = std::move(obj.corners);
    std::span<Corner> rest = corners;
    for (const Element& element : std::exchange(obj.elements, {})) {
        triangulator.add(element, rest.first(element.corner_count));
        rest = rest.subspan(element.corner_count);
    }
}

Mesh build_mesh(const ObjFile& obj, const Primitive& primitive) {
    Mesh mesh{.topology = primitive.topology};
    const std::vector<Corner> vertices = index_corners(primitive, mesh.indices);
    mesh.pivot = choose_pivot(obj, vertices);
    const bool has_uvs = std::ranges::any_of(vertices, [](const Corner& vertex) { return vertex.uv >= 0; });
    for (const auto& [position, uv, normal] : vertices) {
        mesh.positions.emplace_back(obj.positions[position] - mesh.pivot);
        if (normal >= 0) mesh.normals.push_back(obj.normals[normal]);
        if (has_uvs) mesh.uvs[0].push_back(uv < 0 ? vec2(0) : flip_v(obj.uvs[uv]));
        if (!obj.colors.empty()) mesh.colors.emplace_back(srgb_to_linear(obj.colors[position]), 1);
    }
    return finish_mesh(std::move(mesh));
}

}  // namespace burnish::obj
