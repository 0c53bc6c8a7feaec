// Other objects in a floor or a wall, from the screen-space reflections.
#include "common/camera.glsl"
#include "surface/reflections/weight.glsl"

// The blur takes what is reflected to stand this share of the screen's height from its image.
const float TYPICAL_GAP = 0.2;

uniform sampler2D screen_reflections;  // exposed

#ifndef VERTEX_STAGE
// A ray that found nothing may only have left the screen, so the traced occlusion stays.
vec3 reflect_scene(vec3 sky, vec3 occluded, vec3 axis, float alpha) {
    float level = log2(1.0 + TYPICAL_GAP * alpha * float(textureSize(screen_reflections, 0).y));
    vec4 seen = textureLod(screen_reflections, gl_FragCoord.xy / camera.size, level) * reflection_weight(alpha);
    return seen.rgb / camera.exposure + (1.0 - seen.a) * occluded;
}
#endif
