// What a mesh hands from the vertex stage to the fragment stage. A stage pays only for the members that it reads.
#include "lib/math.glsl"

#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

// Multisampling reads past a triangle's edge, and an atlas with no mips has no gutters there. With mips, this would
// upset the derivatives that choose the level.
#ifdef CENTROID_UVS
#define UV_VARYING centroid VARYING
#else
#define UV_VARYING VARYING
#endif

VARYING vec3 vertex_position;
VARYING vec3 vertex_normal;
VARYING vec4 vertex_tangent;
UV_VARYING vec2 vertex_uv0;
UV_VARYING vec2 vertex_uv1;
VARYING vec4 vertex_color;
flat VARYING float vertex_scale;  // from the mesh's units to the stage's

// What the instances of one draw call share.
layout(std140) uniform Batch {
    float material_index;  // on the stage
    float mesh_error;  // of the level of detail, in the mesh's units
    float mean_chord;  // of solid glass, in the same units
} batch;

// How far under the whole mesh a simplified one may lie. A shadow map may hold the whole one, which must not shade it.
// The simplifier reports a mean error; the worst is about twice that.
float mesh_slack() {
    return 2.0 * batch.mesh_error * vertex_scale;
}

// On the front of the surface, and of unit length.
vec3 interpolated_normal() {
#if defined(FLAT) && !defined(VERTEX_STAGE)
    vec3 face = cross(safe_normalize(dFdx(vertex_position)), safe_normalize(dFdy(vertex_position)));
    if (dot(face, face) > 1e-12) return normalize(gl_FrontFacing ? face : -face);  // a line or a point has no face
#endif
    return safe_normalize(vertex_normal);
}
