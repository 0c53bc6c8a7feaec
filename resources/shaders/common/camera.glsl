layout(std140) uniform Camera {
    mat4 stage_to_clip;
    mat3 axes;  // right, up, back
    vec3 position;
    float perspective;  // 0 for an orthographic camera
    vec2 half_extent;   // of the picture, at a depth of 1
    vec2 jitter;        // in clip space; it holds the lens's shift too
    vec2 size;          // in pixels. This and the above are the tile's, where a picture is drawn in tiles
    vec2 corner;        // of the tile
    vec2 picture_size;  // of all the tiles
    float reach;        // how many pixels away every tile has its neighbours
    vec2 depth_range;   // the near and far planes
    vec2 noise_offset;  // moves with each frame, so that averaged frames converge
    float exposure;
} camera;

vec2 picture_uv(vec2 tile_uv) {
    return (camera.corner + tile_uv * camera.size) / camera.picture_size;
}

float depth_of(vec3 position) {
    return dot(camera.position - position, camera.axes[2]);
}

// Half the picture's width and height, in metres, at a depth.
vec2 extent_at(float depth) {
    return camera.half_extent * mix(1.0, depth, camera.perspective);
}

vec3 position_at(vec2 uv, float depth) {
    return camera.position + camera.axes * vec3((2.0 * uv - 1.0 - camera.jitter) * extent_at(depth), -depth);
}

// Where a point falls in the picture. What is behind the camera falls far outside it.
vec2 uv_of(vec3 position) {
    vec2 across = ((position - camera.position) * camera.axes).xy;
    return 0.5 + 0.5 * (across / extent_at(max(depth_of(position), 1e-12)) + camera.jitter);
}

// The step along a pixel's ray that adds 1 to its depth.
vec3 ray_through(vec2 uv) {
    return camera.axes * vec3((2.0 * uv - 1.0 - camera.jitter) * camera.half_extent * camera.perspective, -1.0);
}

vec3 towards_camera(vec3 position) {
    return normalize(mix(camera.axes[2], camera.position - position, camera.perspective));
}
