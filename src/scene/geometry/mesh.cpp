#include "scene/geometry/mesh.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "scene/geometry/tangents.hpp"

namespace burnish {
namespace {

// Beyond this, squared lengths overflow a float.
constexpr float largest_coordinate = 1e18F;

template <class Vector>
bool is_usable(Vector v) {
    return glm::all(glm::lessThan(glm::abs(v), Vector(largest_coordinate)));
}

template <class Vector>
void replace_unusable(std::vector<Vector>& values, float replacement) {
    for (Vector& value : values) {
        if (!is_usable(value)) value = Vector(replacement);
    }
}

template <class Visit>
void for_each_attribute(Mesh& mesh, Visit visit) {
    visit(mesh.positions);
    visit(mesh.normals);
    visit(mesh.tangents);
    for (auto& uvs : mesh.uvs) visit(uvs);
    visit(mesh.colors);
    visit(mesh.joints);
    visit(mesh.weights);
    for (MorphTarget& target : mesh.targets) {
        visit(target.positions);
        visit(target.normals);
        visit(target.tangents);
        for (auto& uvs : target.uvs) visit(uvs);
        visit(target.colors);
    }
}

void drop_broken_faces(Mesh& mesh) {
    const std::size_t corners = corner_count(mesh.topology);
    const auto is_sound = [&](std::uint32_t i) { return i < mesh.positions.size() && is_usable(mesh.positions[i]); };
    std::size_t kept = 0;
    for (std::size_t first = 0; first + corners <= mesh.indices.size(); first += corners) {
        const std::uint32_t* face = &mesh.indices[first];
        if (!std::all_of(face, face + corners, is_sound)) continue;
        for (std::size_t i = 0; i < corners; ++i) mesh.indices[kept++] = face[i];
    }
    mesh.indices.resize(kept);
}

// Primitives often share one array of vertices and each use a part of it.
void drop_unused_vertices(Mesh& mesh) {
    std::vector<std::uint32_t> places(mesh.positions.size(), 0);
    for (const std::uint32_t index : mesh.indices) places[index] = 1;
    if (std::find(places.begin(), places.end(), 0) == places.end()) return;
    std::vector<std::uint32_t> sources;
    for (std::uint32_t i = 0; i < places.size(); ++i) {
        if (places[i] == 0) continue;
        places[i] = std::uint32_t(sources.size());
        sources.push_back(i);
    }
    for (std::uint32_t& index : mesh.indices) index = places[index];
    select_vertices(mesh, sources);
}

void repair_values(Mesh& mesh) {
    for (auto& uvs : mesh.uvs) replace_unusable(uvs, 0);
    replace_unusable(mesh.colors, 1);
    for (vec4& color : mesh.colors) color = glm::clamp(color, 0.0F, 1.0F);
    replace_unusable(mesh.weights, 0);
    for (MorphTarget& target : mesh.targets) {
        for (auto* offsets : {&target.positions, &target.normals, &target.tangents}) replace_unusable(*offsets, 0);
        for (auto& uvs : target.uvs) replace_unusable(uvs, 0);
        replace_unusable(target.colors, 0);
    }
}

void repair_normals(Mesh& mesh) {
    const bool has_faces = mesh.topology == Topology::triangles;
    if (has_faces) mesh.normals.resize(mesh.positions.size(), vec3(0));
    for (vec3& normal : mesh.normals) normal = unit_or(normal, vec3(0));
    if (std::find(mesh.normals.begin(), mesh.normals.end(), vec3(0)) == mesh.normals.end()) return;
    if (!has_faces) {
        mesh.normals.clear();
        return;
    }
    const std::vector<vec3> made = vertex_normals(mesh.positions, mesh.indices);
    for (std::size_t i = 0; i < made.size(); ++i) {
        if (mesh.normals[i] == vec3(0)) mesh.normals[i] = made[i];
    }
}

Bounds measure_mesh(const Mesh& mesh) {
    Bounds bounds;
    for (const vec3 position : mesh.positions) bounds.add(position);
    return bounds;
}

void place_pivot(Mesh& mesh) {
    mesh.bounds = measure_mesh(mesh);
    const vec3 center = mesh.bounds.center();
    const bool skinned = !mesh.weights.empty();  // its joints expect the file's coordinates
    if (skinned || !is_far_from_origin(center, mesh.bounds.radius())) return;
    for (vec3& position : mesh.positions) position -= center;
    mesh.pivot += dvec3(center);
    mesh.bounds = {mesh.bounds.min - center, mesh.bounds.max - center};
}

}  // namespace

float mean_chord(const Mesh& mesh) {
    constexpr double widest_gap = 0.01;  // of the area: the faces' area vectors cancel but for the holes
    dvec3 gap(0);
    double area = 0;
    double volume = 0;
    for (std::size_t i = 0; i < 3 * mesh.triangle_count(); i += 3) {
        const auto corner = [&](int k) { return dvec3(mesh.positions[mesh.indices[i + k]] - mesh.bounds.center()); };
        const dvec3 face = 0.5 * glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        gap += face;
        area += glm::length(face);
        volume += glm::dot(face, corner(0)) / 3;
    }
    const bool closed = volume > 0 && glm::length(gap) < widest_gap * area;
    return closed ? float(4 * volume / area) : std::numeric_limits<float>::max();
}

vec3 unit_or(vec3 v, vec3 fallback) {
    const dvec3 wide(v);  // so that a tiny vector's square does not vanish
    const double length = glm::length(wide);
    return length > 0 && std::isfinite(length) ? vec3(wide * (1 / length)) : fallback;
}

std::vector<vec3> vertex_normals(const std::vector<vec3>& positions, const std::vector<std::uint32_t>& indices) {
    std::vector<vec3> normals(positions.size(), vec3(0));
    for (std::size_t first = 0; first + 3 <= indices.size(); first += 3) {
        const std::uint32_t* face = &indices[first];
        std::array<vec3, 3> edges;
        for (int i = 0; i < 3; ++i) edges[i] = unit_or(positions[face[(i + 1) % 3]] - positions[face[i]], vec3(0));
        const vec3 normal = unit_or(glm::cross(edges[0], edges[1]), vec3(0));
        for (int i = 0; i < 3; ++i) normals[face[i]] += angle_between(edges[i], -edges[(i + 2) % 3]) * normal;
    }
    for (vec3& normal : normals) normal = unit_or(normal, vec3(0, 1, 0));
    return normals;
}

void select_vertices(Mesh& mesh, const std::vector<std::uint32_t>& sources) {
    const std::size_t count = mesh.positions.size();
    for_each_attribute(mesh, [&]<class T>(std::vector<T>& values) {
        if (values.empty()) return;
        std::vector<T> selected;
        selected.reserve(values.size() / count * sources.size());
        for (std::size_t set = 0; set < values.size(); set += count) {
            for (const std::uint32_t source : sources) selected.push_back(values[set + source]);
        }
        values = std::move(selected);
    });
}

Mesh separate_faces(Mesh mesh) {
    drop_broken_faces(mesh);
    select_vertices(mesh, mesh.indices);
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0);
    return mesh;
}

Mesh refresh_mesh(Mesh mesh) {
    drop_broken_faces(mesh);
    drop_unused_vertices(mesh);
    repair_values(mesh);
    repair_normals(mesh);
    repair_tangents(mesh);
    mesh.bounds = measure_mesh(mesh);
    return mesh;
}

Mesh finish_mesh(Mesh mesh, int tangent_uv_set) {
    return finish_mesh(std::move(mesh), TangentSpace{tangent_uv_set});
}

Mesh finish_mesh(Mesh mesh, const TangentSpace& space) {
    drop_broken_faces(mesh);
    drop_unused_vertices(mesh);
    repair_values(mesh);
    repair_normals(mesh);
    finish_tangents(mesh, space);
    place_pivot(mesh);
    return mesh;
}

}  // namespace burnish
