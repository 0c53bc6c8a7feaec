#pragma once

#include <span>
#include <utility>
#include <vector>

#include "gl/handle.hpp"
#include "scene/geometry/mesh.hpp"

namespace burnish::gl {

// Replaces a buffer's contents, making it if need be. `streamed` says that they will soon be replaced again.
void fill_buffer(Buffer& buffer, std::span<const std::byte> bytes, bool streamed = false);

struct IndexBuffer {
    Buffer buffer;
    int count = 0;

    IndexBuffer() = default;
    explicit IndexBuffer(std::span<const std::uint32_t> indices);
};

// The first three rows of an instance's transform.
using InstanceRows = glm::mat3x4;

struct DrawCall {
    Topology topology;
    const IndexBuffer& indices;
    const Buffer& instances;  // of InstanceRows
    std::size_t first_instance;
    int instance_count;
    bool cull_back_faces;
    bool clockwise;      // as a mirrored instance's front faces are
    int precedence = 0;  // each step wins the depth test over the last, in the same plane
};

// The vertices of one mesh, drawn with the current program into the current target.
class VertexArray {
public:
    // Without values, every vertex reads `fallback`.
    template <class Vector>
    void attribute(int location, const std::vector<Vector>& values, vec4 fallback = vec4(0)) {
        if (values.empty()) {
            constants_.emplace_back(location, fallback);
        } else {
            add_buffer(location, Vector::length(), std::as_bytes(std::span(values)));
        }
    }

    void draw(const DrawCall& call) const;

private:
    void add_buffer(int location, int components, std::span<const std::byte> bytes);

    VertexArrayHandle name_ = VertexArrayHandle::make();
    std::vector<Buffer> buffers_;
    std::vector<std::pair<int, vec4>> constants_;
};

}  // namespace burnish::gl
