// What a mesh hands from the vertex stage to the fragment stage. A stage pays only for the members that it reads.
#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

VARYING vec3 vertex_position;
VARYING vec3 vertex_normal;
VARYING vec4 vertex_tangent;
VARYING vec2 vertex_uv0;
VARYING vec2 vertex_uv1;
VARYING vec4 vertex_color;
flat VARYING float vertex_scale;  // from the mesh's units to the stage's
