#pragma once

#include <map>
#include <memory>
#include <optional>

#include "gl/vertex_array.hpp"
#include "scene/geometry/mesh.hpp"

namespace burnish {

// A mesh's vertices on the GPU, and its triangles at the levels of detail that have been asked for.
class GpuMesh {
public:
    struct Detail {
        gl::IndexBuffer indices;
        float error = 0;
    };

    explicit GpuMesh(std::shared_ptr<const Mesh> mesh);

    // The simplest version that strays no further than `error`, in the mesh's units.
    const Detail& detail_for(float error, bool textured);

    float mean_chord();

    const gl::VertexArray& vertices() const { return vertices_; }
    const Mesh& source() const { return *mesh_; }
    Topology topology() const { return mesh_->topology; }

private:
    std::shared_ptr<const Mesh> mesh_;
    gl::VertexArray vertices_;
    Detail full_;
    std::optional<float> mean_chord_;
    std::map<int, Detail> simplified_;  // by the error, in half octaves; empty where simplifying did harm or no good
};

}  // namespace burnish
