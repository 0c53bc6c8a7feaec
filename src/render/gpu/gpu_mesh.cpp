#include "render/gpu/gpu_mesh.hpp"

#include <meshoptimizer.h>

namespace burnish {
namespace {

constexpr GLuint instance_location = 6;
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

GpuMesh::Detail upload_indices(const std::vector<std::uint32_t>& indices) {
    GpuMesh::Detail detail{.count = int(indices.size())};
    gl::fill_buffer(detail.indices, GL_ELEMENT_ARRAY_BUFFER, indices);
    return detail;
}

}  // namespace

GpuMesh::GpuMesh(std::shared_ptr<const Mesh> mesh) : mesh_(std::move(mesh)) {
    glBindVertexArray(layout_.name());
    GLuint location = 0;
    const auto attribute = [&]<class Vector>(const std::vector<Vector>& values) {
        if (!values.empty()) {
            gl::fill_buffer(attributes_.emplace_back(), GL_ARRAY_BUFFER, values);
            glVertexAttribPointer(location, Vector::length(), GL_FLOAT, GL_FALSE, 0, nullptr);
            glEnableVertexAttribArray(location);
        }
        ++location;
    };
    attribute(mesh_->positions);
    attribute(mesh_->normals);
    attribute(mesh_->tangents);
    attribute(mesh_->uvs[0]);
    attribute(mesh_->uvs[1].empty() ? mesh_->uvs[0] : mesh_->uvs[1]);
    attribute(mesh_->colors);
    for (GLuint row = 0; row < 3; ++row) {
        glEnableVertexAttribArray(instance_location + row);
        glVertexAttribDivisor(instance_location + row, 1);
    }
    full_ = upload_indices(mesh_->indices);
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
        glBindVertexArray(layout_.name());
        const float rounded = std::exp2(0.5F * float(level));
        simplified_[level] = upload_indices(simplify(*mesh_, rounded));
        simplified_[level].error = rounded;
    }
    return simplified_[level].count > 0 ? simplified_[level] : full_;
}

void GpuMesh::draw(const Detail& detail, const gl::Buffer& instances, std::size_t first, int count) const {
    glBindVertexArray(layout_.name());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, detail.indices.name());
    // OpenGL 3.3 has no base instance, so the attributes move instead.
    glBindBuffer(GL_ARRAY_BUFFER, instances.name());
    for (GLuint row = 0; row < 3; ++row) {
        glVertexAttribPointer(instance_location + row, 4, GL_FLOAT, GL_FALSE, sizeof(InstanceRows),
                              reinterpret_cast<const void*>(first * sizeof(InstanceRows) + row * sizeof(vec4)));
    }
    // What an absent attribute reads as is undefined after any draw that had it.
    if (mesh_->normals.empty()) glVertexAttrib3f(1, 0, 0, 1);
    if (mesh_->tangents.empty()) glVertexAttrib4f(2, 0, 0, 0, 1);
    for (GLuint set = 0; set < 2 && mesh_->uvs[0].empty(); ++set) glVertexAttrib2f(3 + set, 0, 0);

    constexpr GLenum modes[] = {GL_TRIANGLES, GL_LINES, GL_POINTS};
    glDrawElementsInstanced(modes[int(mesh_->topology)], detail.count, GL_UNSIGNED_INT, nullptr, count);
}

}  // namespace burnish
