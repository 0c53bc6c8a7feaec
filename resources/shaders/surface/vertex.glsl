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
// The same, but never from beyond the triangle's edge, where a bevel's would point anywhere. It has no derivatives.
centroid VARYING vec3 covered_normal;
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

#ifndef VERTEX_STAGE

// On the side that is seen. A line or a point has no face, and gives zero.
vec3 face_normal() {
    vec3 face = cross(safe_normalize(dFdx(vertex_position)), safe_normalize(dFdy(vertex_position)));
    return dot(face, face) > 1e-12 ? normalize(face) : vec3(0.0);
}

// -1 where the vertex normals point away from the side that is seen. Some files have them against the winding.
float seen_side() {
    float agreement = dot(safe_normalize(vertex_normal), face_normal());
    return abs(agreement) > 0.5 ? sign(agreement) : gl_FrontFacing ? 1.0 : -1.0;
}

// How far the curved surface that the vertex normals imply may stand above this point of a facet.
float facet_depth(vec3 normal) {
    float span = length(dFdx(vertex_position)) + length(dFdy(vertex_position));
    float turn = length(dFdx(safe_normalize(vertex_normal))) + length(dFdy(safe_normalize(vertex_normal)));
    float lean = min(distance(normal, face_normal()), 0.5);
    // Normals that lean but hardly turn are no sign of a curve.
    return turn > 1e-4 * lean ? min(lean * lean * span / turn, 8.0 * span) : 0.0;
}

#endif

// Of unit length. Times seen_side(), it is on the side that is seen.
vec3 interpolated_normal() {
#if defined(FLAT) && !defined(VERTEX_STAGE)
    if (face_normal() != vec3(0.0)) return seen_side() * face_normal();
#endif
    // Only far beyond an edge is a normal too long (a test of Valve's). Elsewhere the centroid would roughen smooth shading.
    return safe_normalize(dot(vertex_normal, vertex_normal) > 1.01 ? covered_normal : vertex_normal);
}
