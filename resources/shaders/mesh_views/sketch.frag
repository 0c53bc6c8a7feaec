// Bare clay, which stands in for a model while its own shaders are compiled.
#include "mesh_views/clay.glsl"
#include "surface/vertex.glsl"

out vec4 color;

void main() {
    color = vec4(CLAY * clay_shade(vertex_normal), 1.0);
}
