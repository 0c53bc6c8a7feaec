// Gives each triangle barycentric coordinates, which shared vertices cannot carry.
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in vec3 vertex_normal[];

out vec3 face_normal;
out vec3 barycentric;

void main() {
    for (int i = 0; i < 3; ++i) {
        face_normal = vertex_normal[i];
        barycentric = vec3(equal(ivec3(i), ivec3(0, 1, 2)));
        gl_Position = gl_in[i].gl_Position;
        EmitVertex();
    }
}
