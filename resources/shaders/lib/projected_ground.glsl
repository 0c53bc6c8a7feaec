#pragma once

// Where to look in a panorama that was taken from `height` over a flat ground, for a ray that starts at `eye` from the
// panorama's own centre. The result is not of unit length.
inline vec3 project_on_ground(vec3 eye, vec3 ray, float height) {
    float altitude = eye.y + height;
    if (ray.y >= 0.0f || altitude <= 0.0f) return ray;
    return altitude * ray - ray.y * eye;  // the point on the ground, times -ray.y so that the horizon stays finite
}
