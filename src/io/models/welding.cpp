#include "io/models/welding.hpp"

#include <meshoptimizer.h>

#include <numeric>
#include <span>
#include <string_view>
#include <utility>

namespace burnish {
namespace {

// A face that leans further than this from the normal around its vertex meets the others at a crease.
constexpr float crease_degrees = 30;

// A number for each vertex that stands for its joints and morph targets, which are more streams than the welder takes.
std::vector<std::size_t> hash_motions(const Mesh& mesh) {
    if (mesh.weights.empty() && mesh.targets.empty()) return {};
    std::vector<std::size_t> hashes(mesh.positions.size());
    const auto mix = [&]<class T>(const std::vector<T>& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            std::size_t& hash = hashes[i % hashes.size()];
            hash = 31 * hash + std::hash<std::string_view>()({reinterpret_cast<const char*>(&values[i]), sizeof(T)});
        }
    };
    mix(mesh.joints);
    mix(mesh.weights);
    for (const MorphTarget& target : mesh.targets) mix(target.positions);
    return hashes;
}

void weld_vertices(Mesh& mesh) {
    std::vector<meshopt_Stream> streams;
    const auto add_stream = [&]<class T>(const std::vector<T>& values) {
        if (!values.empty()) streams.push_back({values.data(), sizeof(T), sizeof(T)});
    };
    add_stream(mesh.positions);
    add_stream(mesh.normals);
    for (const auto& uvs : mesh.uvs) add_stream(uvs);
    add_stream(mesh.colors);
    const std::vector<std::size_t> motions = hash_motions(mesh);
    add_stream(motions);

    std::vector<std::uint32_t> remap(mesh.positions.size());
    std::vector<std::uint32_t> sources(meshopt_generateVertexRemapMulti(
        remap.data(), mesh.indices.data(), mesh.indices.size(), remap.size(), streams.data(), streams.size()));
    for (std::uint32_t& index : mesh.indices) {
        sources[remap[index]] = index;
        index = remap[index];
    }
    select_vertices(mesh, sources);
}

// Where a morph target has no normals, they turn as its faces do.
void make_target_normals(Mesh& mesh) {
    if (mesh.targets.empty()) return;
    const std::vector<vec3> at_rest = vertex_normals(mesh.positions, mesh.indices);
    for (MorphTarget& target : mesh.targets) {
        if (!target.normals.empty() || target.positions.empty()) continue;
        std::vector<vec3> moved = mesh.positions;
        for (std::size_t i = 0; i < moved.size(); ++i) moved[i] += target.positions[i];
        target.normals = vertex_normals(moved, mesh.indices);
        for (std::size_t i = 0; i < moved.size(); ++i) target.normals[i] -= at_rest[i];
    }
}

}  // namespace

void make_creased_normals(Mesh& mesh) {
    mesh.normals = vertex_normals(mesh.positions, mesh.indices);
    std::vector<std::uint32_t> sources(mesh.positions.size());
    std::iota(sources.begin(), sources.end(), 0);
    std::vector<vec3> normals = mesh.normals;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::span face(&mesh.indices[first], 3);
        const vec3 origin = mesh.positions[face[0]];
        const vec3 flat =
            unit_or(glm::cross(mesh.positions[face[1]] - origin, mesh.positions[face[2]] - origin), vec3(0));
        for (std::uint32_t& index : face) {
            if (flat == vec3(0) || glm::dot(flat, normals[index]) > std::cos(glm::radians(crease_degrees))) continue;
            sources.push_back(std::exchange(index, std::uint32_t(sources.size())));
            normals.push_back(flat);
        }
    }
    select_vertices(mesh, sources);
    mesh.normals = std::move(normals);
}

Mesh weld_mesh(Mesh mesh) {
    if (mesh.topology == Topology::triangles && !mesh.indices.empty()) {
        if (mesh.normals.empty()) make_creased_normals(mesh);
        weld_vertices(mesh);
        make_target_normals(mesh);
    }
    return finish_mesh(std::move(mesh));
}

}  // namespace burnish
