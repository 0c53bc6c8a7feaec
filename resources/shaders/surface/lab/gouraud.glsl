// Light that was summed at the vertices (Gouraud 1971). Each side of the surface, front then back, has two entries: the
// light if the material were black, and as it is. A texture can then still colour each pixel.
#include "surface/vertex.glsl"

VARYING vec3 vertex_direct[4];
VARYING vec3 vertex_indirect[4];
