#include "io/models/mesh_files/polygons.hpp"

#include <numeric>

#include "image/color.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"
#include "io/models/welding.hpp"

namespace burnish {
namespace {

// Of the positions, if they are too far away for floats.
dvec3 far_center(const std::vector<dvec3>& positions) {
    dvec3 low(infinity);
    dvec3 high(-infinity);
    for (const dvec3 position : positions) {
        if (!std::isfinite(glm::dot(position, position))) continue;
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    const dvec3 center = (low + high) / 2.0;
    return is_far_from_origin(center, glm::distance(low, high) / 2) ? center : dvec3(0);
}

vec4 linear_color(vec3 srgb) {
    return {srgb_to_linear(srgb), 1};
}

Mesh mesh_of_vertices(Polygons& polygons) {
    Mesh mesh;
    mesh.pivot = far_center(polygons.positions);
    mesh.positions.reserve(polygons.positions.size());
    for (const dvec3 position : polygons.positions) mesh.positions.emplace_back(position - mesh.pivot);
    mesh.normals = std::move(polygons.normals);
    for (const vec2 uv : polygons.uvs) mesh.uvs[0].push_back(flip_v(uv));
    for (const vec3 color : polygons.colors) mesh.colors.push_back(linear_color(color));
    return mesh;
}

// By material, which of the polygons' corners its triangles or lines are made of.
using CornerLists = std::map<int, std::vector<std::uint32_t>>;

CornerLists cut_faces(const Polygons& polygons, Topology topology, Imported& imported) {
    CornerLists lists;
    std::vector<dvec3> points;
    std::vector<std::uint32_t> cut;
    std::uint32_t first = 0;
    for (std::size_t face = 0; face < polygons.sizes.size(); first += polygons.sizes[face++]) {
        const std::uint32_t size = polygons.sizes[face];
        if (size < corner_count(topology)) {
            if (size > 0) imported.warn("lines and points among faces are left out");
            continue;
        }
        points.clear();
        for (const std::uint32_t vertex : std::span(polygons.corners).subspan(first, size)) {
            if (vertex >= polygons.positions.size())
                fail("a face uses vertex {}, but there are {}", vertex, polygons.positions.size());
            points.push_back(polygons.positions[vertex]);
        }
        triangulate_polygon(points, cut);
        if (topology == Topology::lines) cut = {0, 1};
        std::vector<std::uint32_t>& list = lists[polygons.materials.empty() ? 0 : polygons.materials[face]];
        for (const std::uint32_t corner : cut) list.push_back(first + corner);
    }
    return lists;
}

// A vertex for each of `corners`, which are the mesh's from `first` on.
Mesh mesh_of_corners(const Mesh& whole, std::size_t first, const std::vector<std::uint32_t>& corners,
                     const Polygons& polygons) {
    Mesh mesh;
    mesh.topology = whole.topology;
    mesh.pivot = whole.pivot;
    for (const std::uint32_t corner : corners) {
        const std::uint32_t vertex = whole.indices[first++];
        mesh.indices.push_back(std::uint32_t(mesh.positions.size()));
        mesh.positions.push_back(whole.positions[vertex]);
        if (!whole.normals.empty()) mesh.normals.push_back(whole.normals[vertex]);
        if (!polygons.corner_uvs.empty()) {
            mesh.uvs[0].push_back(flip_v(polygons.corner_uvs[corner]));
        } else if (!whole.uvs[0].empty()) {
            mesh.uvs[0].push_back(whole.uvs[0][vertex]);
        }
        if (!polygons.corner_colors.empty()) {
            mesh.colors.push_back(linear_color(polygons.corner_colors[corner]));
        } else if (!whole.colors.empty()) {
            mesh.colors.push_back(whole.colors[vertex]);
        }
    }
    return mesh;
}

}  // namespace

vec3 plain_face_color() {
    return linear_to_srgb(Material().base_color);
}

std::vector<Part> add_polygons(Polygons polygons, Imported& imported) {
    const auto add = [&](Mesh mesh, int material) {
        imported.meshes.push_back(std::move(mesh));
        return Part{int(imported.meshes.size()) - 1, material};
    };
    Mesh mesh = mesh_of_vertices(polygons);
    const std::uint32_t most_corners = polygons.sizes.empty() ? 0 : std::ranges::max(polygons.sizes);
    if (most_corners < 2) {
        mesh.topology = Topology::points;
        mesh.indices.resize(mesh.positions.size());
        std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
        return {add(std::move(mesh), 0)};
    }

    mesh.topology = most_corners == 2 ? Topology::lines : Topology::triangles;
    const CornerLists lists = cut_faces(polygons, mesh.topology, imported);
    polygons.positions = std::vector<dvec3>();
    for (const auto& [material, corners] : lists) {
        for (const std::uint32_t corner : corners) mesh.indices.push_back(polygons.corners[corner]);
    }
    check_triangle_limit(mesh.triangle_count());
    if (lists.size() == 1 && !polygons.flat && polygons.corner_uvs.empty() && polygons.corner_colors.empty()) {
        return {add(std::move(mesh), lists.begin()->first)};
    }

    // Before the faces part, so that no seam shows where they do.
    if (mesh.topology == Topology::triangles && mesh.normals.empty() && !polygons.flat) make_creased_normals(mesh);
    std::vector<Part> parts;
    std::size_t first = 0;
    for (const auto& [material, corners] : lists) {
        parts.push_back(add(mesh_of_corners(mesh, first, corners, polygons), material));
        first += corners.size();
    }
    return parts;
}

}  // namespace burnish
