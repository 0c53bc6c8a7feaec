#pragma once

#include <map>
#include <memory>

#include "gl/handle.hpp"
#include "scene/mesh.hpp"

namespace burnish {

// The first three rows of an instance's transform, as surface/place.glsl reads them.
using InstanceRows = glm::mat3x4;

// A mesh's vertices on the GPU, and its triangles at the levels of detail that have been asked for.
class GpuMesh {
public:
    struct Detail {
        gl::Buffer indices;
        int count = 0;
        float error = 0;
    };

    explicit GpuMesh(std::shared_ptr<const Mesh> mesh);

    // The simplest version that strays no further than `error`, in the mesh's units.
    const Detail& detail_for(float error, bool textured);
    const Detail& full_detail() const { return full_; }

    void draw(const Detail& detail, const gl::Buffer& instances, std::size_t first, int count) const;

private:
    std::shared_ptr<const Mesh> mesh_;
    gl::VertexArray layout_ = gl::VertexArray::make();
    std::vector<gl::Buffer> attributes_;
    Detail full_;
    std::map<int, Detail> simplified_;  // by the error, in half octaves; empty where simplifying did harm or no good
};

}  // namespace burnish
