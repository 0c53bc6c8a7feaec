// Covers the viewport with one point of a surface that faces +Z, with its tangent along +X.
#include "surface/vertex.glsl"

void main() {
    vertex_position = vec3(0.0);
    covered_normal = vertex_normal = vec3(0.0, 0.0, 1.0);
    vertex_tangent = vec4(1.0, 0.0, 0.0, 1.0);
    vertex_uv0 = vertex_uv1 = vec2(0.0);
    vertex_color = vec4(1.0);
    vertex_scale = 1.0;
    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0);
}
