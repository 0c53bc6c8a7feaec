#include "render/gpu/gpu_mesh.hpp"

#include <meshoptimizer.h>

#include "gl/shader_inputs.hpp"

namespace burnish {
namespace {

constexpr std::size_t fewest_simplified = 500;    // triangles; fewer are not worth it
constexpr std::size_t most_simplified = 500'000;  // more would take longer to simplify than to draw many times

// The area-weighted mean of 1 - cos between the vertices' normals and their faces'.
float normal_mismatch(const Mesh& mesh, const std::vector<std::uint32_t>& indices) {
    double mismatch = 0;
    double area = 0;
    for (std::size_t i = 0; i < indices.size(); i += 3) {
        const vec3 a = mesh.positions[indices[i]];
        const vec3 face = glm::cross(mesh.positions[indices[i + 1]] - a, mesh.positions[indices[i + 2]] - a);
        const vec3 normals = mesh.normals[indices[i]] + mesh.normals[indices[i + 1]] + mesh.normals[indices[i + 2]];
        mismatch += glm::length(face) - glm::dot(face, normals) / 3;
        area += glm::length(face);
    }
    return area > 0 ? float(mismatch / area) : 1;
}

// Gives nothing unless the result is much smaller and shades alike. The simplifier sees only positions, so it would
// gladly stretch a bevel's normals across a whole face.
std::vector<std::uint32_t> simplify(const Mesh& mesh, float error) {
    const float relative = error / max_component(mesh.bounds.size());
    std::vector<std::uint32_t> indices(mesh.indices.size());
    indices.resize(meshopt_simplify(indices.data(), mesh.indices.data(), indices.size(), &mesh.positions[0].x,
                                    mesh.positions.size(), sizeof(vec3), 3 * fewest_simplified / 8, relative, 0,
                                    nullptr));
    const float harm = normal_mismatch(mesh, indices) - normal_mismatch(mesh, mesh.indices);
    if (4 * indices.size() > 3 * mesh.indices.size() || harm > 8 * relative) return {};
    meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), mesh.positions.size());
    return indices;
}

}  // namespace

GpuMesh::GpuMesh(std::shared_ptr<const Mesh> mesh) : mesh_(std::move(mesh)) {
    vertices_.attribute(attributes::mesh_position, mesh_->positions);
    vertices_.attribute(attributes::mesh_normal, mesh_->normals, {0, 0, 1, 0});
    vertices_.attribute(attributes::mesh_tangent, mesh_->tangents, {0, 0, 0, 1});
    vertices_.attribute(attributes::mesh_uv0, mesh_->uvs[0]);
    vertices_.attribute(attributes::mesh_uv1, mesh_->uvs[mesh_->uvs[1].empty() ? 0 : 1]);
    vertices_.attribute(attributes::mesh_color, mesh_->colors, vec4(1));
    full_.indices = gl::IndexBuffer(mesh_->indices);
}

float GpuMesh::mean_chord() {
    if (!mean_chord_) mean_chord_ = burnish::mean_chord(*mesh_);
    return *mean_chord_;
}

const GpuMesh::Detail& GpuMesh::detail_for(float error, bool textured) {
    const std::size_t triangles = mesh_->triangle_count();
    if (triangles < fewest_simplified || triangles > most_simplified || !mesh_->colors.empty() || !(error > 0))
        return full_;
    // Simplifying makes maps slide, which only passes where triangles are hardly wider than the error.
    const float spans = square(max_component(mesh_->bounds.size()) / error);
    if (spans > float(triangles) * (textured ? 4 : 128)) return full_;

    const int level = int(std::floor(2 * std::log2(glm::min(error, mesh_->bounds.radius() / 8))));
    if (!simplified_.contains(level)) {
        const float rounded = std::exp2(0.5F * float(level));
        simplified_[level] = {gl::IndexBuffer(simplify(*mesh_, rounded)), rounded};
    }
    return simplified_[level].indices.count > 0 ? simplified_[level] : full_;
}

}  // namespace burnish
