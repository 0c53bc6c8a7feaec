// Other objects in a floor or a wall, from the reflection pass.
#include "lib/camera.glsl"

uniform sampler2D screen_reflections;
uniform float screen_reflection_scale;

// A ray that found nothing may only have left the screen, so the traced occlusion stays.
vec3 mirror_scene(vec3 sky, vec3 occluded, vec3 axis, float alpha) {
    // As if what is mirrored stood a fifth of the screen from its image.
    float level = log2(1.0 + 0.2 * alpha * float(textureSize(screen_reflections, 0).y));
    vec4 seen = textureLod(screen_reflections, gl_FragCoord.xy / camera.size, level) * mirror_trust(alpha);
    return screen_reflection_scale * seen.rgb + (1.0 - seen.a) * occluded;
}
