#include "gl/vertex_array.hpp"

#include "gl/rehearsal.hpp"
#include "gl/shader_inputs.hpp"

namespace burnish::gl {

void fill_buffer(Buffer& buffer, std::span<const std::byte> bytes, bool streamed) {
    if (!buffer) buffer = Buffer::make();
    glBindBuffer(GL_ARRAY_BUFFER, buffer.name());
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(bytes.size()), bytes.data(), streamed ? GL_STREAM_DRAW : GL_STATIC_DRAW);
}

IndexBuffer::IndexBuffer(std::span<const std::uint32_t> indices) : count(int(indices.size())) {
    fill_buffer(buffer, std::as_bytes(indices));
}

void VertexArray::add_buffer(int location, int components, std::span<const std::byte> bytes) {
    glBindVertexArray(name_.name());
    fill_buffer(buffers_.emplace_back(), bytes);
    glVertexAttribPointer(location, components, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(location);
}

void VertexArray::draw(const DrawCall& call) const {
    glBindVertexArray(name_.name());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, call.indices.buffer.name());
    // OpenGL 3.3 has no base instance, so the attributes move instead.
    glBindBuffer(GL_ARRAY_BUFFER, call.instances.name());
    for (int row = 0; row < InstanceRows::length(); ++row) {
        const int location = attributes::instance_rows + row;
        const std::size_t offset = call.first_instance * sizeof(InstanceRows) + row * sizeof(vec4);
        glVertexAttribPointer(location, 4, GL_FLOAT, GL_FALSE, sizeof(InstanceRows), reinterpret_cast<void*>(offset));
        glVertexAttribDivisor(location, 1);
        glEnableVertexAttribArray(location);
    }
    // What an absent attribute reads as is undefined after any draw that had it.
    for (const auto& [location, value] : constants_) glVertexAttrib4fv(location, &value.x);

    (call.cull_back_faces ? glEnable : glDisable)(GL_CULL_FACE);
    glFrontFace(call.clockwise ? GL_CW : GL_CCW);
    // Vertices snap to a grid of 1/256 of a pixel, or on some GPUs a coarser one, which tilts each triangle's depths.
    (call.precedence > 0 ? glEnable : glDisable)(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-float(call.precedence) / 32, -4 * float(call.precedence));
    if (call.topology == Topology::points) glPointSize(2);  // one pixel is hard to see
    const GLenum mode = call.topology == Topology::triangles ? GL_TRIANGLES
                        : call.topology == Topology::lines   ? GL_LINES
                                                             : GL_POINTS;
    glDrawElementsInstanced(mode, is_rehearsing() ? glm::min(call.indices.count, 3) : call.indices.count,
                            GL_UNSIGNED_INT, nullptr, call.instance_count);
}

}  // namespace burnish::gl
