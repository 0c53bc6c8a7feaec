layout(std140) uniform CubeFace {
    mat3 axes;  // from a point (x, y, 1) of the face being drawn, x and y within ±1, to its direction
    float texel_size;
} face;

vec3 face_direction(vec2 face_uv) {
    return normalize(face.axes * vec3(2.0 * face_uv - 1.0, 1.0));
}

// The solid angle of a patch of the face, over its area.
float face_jacobian(vec2 face_uv) {
    vec2 p = 2.0 * face_uv - 1.0;
    float cosine = inversesqrt(1.0 + dot(p, p));
    return cosine * cosine * cosine;
}
