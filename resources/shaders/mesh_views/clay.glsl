// Matt shading from a lamp over the camera's left shoulder, which shows a form whatever the scene's light.
#include "common/camera.glsl"
#include "lib/math.glsl"

const vec3 CLAY = vec3(0.72, 0.70, 0.66);

float clay_shade(vec3 front_normal) {
    vec3 normal = safe_normalize(gl_FrontFacing ? front_normal : -front_normal);
    vec3 lamp = camera.axes * normalize(vec3(-0.4, 0.6, 0.7));
    return mix(0.1, 1.0, square(0.5 + 0.5 * dot(normal, lamp)));
}
