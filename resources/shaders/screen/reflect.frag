// Traces one ray of each pixel's lobe through the stage. A blur joins it with its neighbours'.
#include "rays/intersect.glsl"
#include "rays/shade_hit.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D screen_lobes;

out vec4 color;  // exposed; transparent where the ray reaches the sky

vec3 sample_lobe(Texel start, vec3 n, float alpha) {
    mat3 frame = frame_about(n);
    vec3 v = towards_camera(start.position);
    vec2 noise = pattern_noise();
    vec3 l = reflect(-v, frame * sample_visible_GGX(v * frame, noise.x, 2.0 * PI * noise.y, alpha - MIN_ALPHA + 1e-6));
    return dot(l, start.normal) < 0.0 ? reflect(l, start.normal) : l;  // as the path tracer has it
}

void main() {
    Texel start = read_texel(ivec2(gl_FragCoord.xy));
    vec4 lobe = texelFetch(screen_lobes, start.place, 0);
    color = vec4(0.0);
    if (start.depth == 0.0 || lobe.z >= ROUGHEST_TRACED) return;

    float width = texel_width(start.depth);
    vec3 origin = start.position + (0.25 * width + ray_scene.error) * start.normal;
    Ray ray = Ray(origin, sample_lobe(start, octahedral_direction(lobe.xy), lobe.z), CLEAR_WALL, 0, 0.5);
    Hit hit = intersect(ray);
    if (hit.triangle < 0) return;

    float spread = 0.5 * lobe.z;  // of each of the pattern's rays
    HitPoint point = read_point(hit);
    HitMaterial material = read_material(point, width + spread * hit.distance);
    // A highlight at the hit is spread over the whole lobe, or the few rays that find it would leave blotches.
    vec3 light = shade_hit(point, material, origin + hit.distance * ray.direction, -ray.direction, square(lobe.z));
    color = vec4(clamp(camera.exposure * light, 0.0, LARGEST_HALF), 1.0);
}
