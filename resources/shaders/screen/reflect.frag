// Traces one ray of each pixel's lobe through the stage. A blur joins it with its neighbours'.
#include "lib/glass.glsl"
#include "rays/intersect.glsl"
#include "rays/shade_hit.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D screen_lobes;

const int MOST_HITS = 4;
const float FAINTEST = 0.1;  // the share of the light for which a ray goes on

layout(location = 0) out vec4 color;  // exposed; transparent where the first ray reaches the sky
layout(location = 1) out vec2 spread;  // the lobe's alpha, and the nearness of the hit in inverse pixels
layout(location = 2) out vec4 geometry;  // the normal, and the depth over the far plane's

vec3 sample_lobe(vec3 v, vec3 n, vec3 face, float alpha) {
    mat3 frame = frame_about(n);
    vec2 noise = wide_pattern_noise();
    vec3 l = reflect(-v, frame * sample_visible_GGX(v * frame, noise.x, 2.0 * PI * noise.y, alpha - MIN_ALPHA + 1e-6));
    return dot(l, face) < 0.0 ? reflect(l, face) : l;  // as the path tracer has it
}

// Gives the light that leaves a hit, but for what the ray is to find as it goes on: through glass or a blended
// surface, or off a polished one. `onward` becomes the share of that.
vec3 meet_surface(inout Ray ray, Hit hit, float width, inout float blur, bool last, out vec3 onward) {
    HitPoint point = read_point(hit);
    HitMaterial material = read_material(point, width);
    vec3 position = ray.origin + hit.distance * ray.direction;
    vec3 face = faceforward(point.face, ray.direction, point.face);
    blur += min(square(width * point.curvature), 0.1);
    ShadedHit shaded = shade_hit(point, material, position, -ray.direction, blur);
    bool opaque = material.opacity == 1.0 && material.transmission * (1.0 - material.metallic) == 0.0;
    bool mirrors = !last && opaque && material.roughness < 0.5 && max3(shaded.mirror_albedo) > FAINTEST;
    vec3 light = material.opacity * (shaded.light + (mirrors ? vec3(0.0) : shaded.mirrored));

    bool solid = (point.flags & SOLID_WALL) != 0;
    bool leaving = solid && dot(point.face, ray.direction) > 0.0;
    float cosine = saturate(-dot(ray.direction, shaded.normal));
    vec3 clear = material.transmission * (1.0 - material.metallic) * wall_tint(material.base_color, solid, material.ior, material.specular, cosine);
    onward = mix(vec3(1.0), clear * exp(-material.absorption * (leaving ? hit.distance : 0.0)), material.opacity);
    vec3 bent = refract(ray.direction, shaded.normal, leaving ? material.ior : 1.0 / max(material.ior, 1.0));
    if (solid && bent != vec3(0.0)) ray.direction = bent;
    if (mirrors) {
        onward = shaded.mirror_albedo;
        ray.direction = sample_lobe(-ray.direction, shaded.normal, face, max(square(material.roughness), MIN_ALPHA));
    }
    blur += square(square(material.roughness)) * float(mirrors || solid);
    ray.origin = position + (mirrors ? face : -face) * clearance(position);
    return light;
}

void main() {
    Texel start = read_texel(ivec2(gl_FragCoord.xy));
    vec4 lobe = texelFetch(screen_lobes, start.place, 0);
    color = vec4(0.0);
    spread = vec2(lobe.z, 0.0);
    geometry = vec4(start.normal, start.depth / camera.depth_range.y);
    if (start.depth == 0.0 || lobe.z >= ROUGHEST_TRACED) return;

    float width = texel_width(start.depth);
    vec3 direction = sample_lobe(towards_camera(start.position), octahedral_direction(lobe.xy), start.normal, lobe.z);
    Ray ray = Ray(start.position + (0.5 * width + ray_scene.error) * start.normal, direction, 0, 0, 0.01);
    // A highlight at a hit is spread over the whole lobe, or the few rays that find it would leave blotches.
    float blur = square(lobe.z);
    vec3 light = vec3(0.0);
    vec3 throughput = vec3(1.0);
    int hits = 0;
    do {
        Hit hit = intersect(ray);
        if (hit.triangle < 0) break;
        if (hits == 0) spread.y = min(width / hit.distance, 1.0);
        width += 0.5 * sqrt(blur) * hit.distance;
        vec3 onward;
        light += throughput * meet_surface(ray, hit, width, blur, ++hits == MOST_HITS, onward);
        throughput *= onward;
    } while (hits < MOST_HITS && max3(throughput) > FAINTEST);
    if (hits == 0) return;

    // A ray that was given up takes the light around it for the sky.
    vec4 around = max3(throughput) > FAINTEST && hits < MOST_HITS ? vec4(0.0, 0.0, 0.0, 1.0) : read_irradiance_volume(ray.origin, ray.direction);
    light += throughput * (around.a * prefiltered_at(ray.direction, prefiltered_level(sqrt(min(sqrt(blur), 1.0)))) + irradiance_volume.unit * around.rgb);
    color = vec4(clamp(camera.exposure * light, 0.0, LARGEST_HALF), 1.0);
}
