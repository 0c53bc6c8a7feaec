// The light that reaches the front of solid glass from within, by a ray through the stage.
#include "rays/glass_path.glsl"
#include "rays/shade_hit.glsl"
#include "screen/texels.glsl"
#include "transparent/behind.glsl"

uniform sampler2D screen_lobes;

// Exposed. Alpha is 1, plus the share of the sky that the front does not mirror, for something is in the way.
out vec4 color;

// The camera's own picture of a point is better than shade_hit()'s, if it sees the point from about the same side.
vec3 prefer_picture(vec3 shaded, vec3 position, vec3 direction, float width) {
    vec2 uv = uv_of(position);
    float depth = depth_of(position);
    vec2 margin = min(uv, 1.0 - uv) * camera.size;
    float tolerance = 3.0 * width + 2e-3 * depth + ray_scene.error;
    float trust = saturate(2.0 - 2.0 * abs(scene_depth(uv, 0.0) - depth) / tolerance) * saturate(0.1 * min(margin.x, margin.y)) *
                  smoothstep(0.3, 0.7, -dot(direction, towards_camera(position)));
    vec4 seen = trust * textureLod(behind_color, uv, 0.0);
    return seen.rgb / camera.exposure + (1.0 - seen.a) * shaded;
}

// Rough glass shows a blurred picture, as one ray cannot.
vec3 blur_if_rough(vec3 sharp, GlassPath path, float reach) {
    if (!ROUGH_GLASS) return sharp;
    float alpha = MIN_ALPHA + sqrt(path.blur);
    vec3 blurred = look_behind(path.ray.origin, path.ray.direction, reach, alpha).light;
    return mix(sharp, blurred, path.mirrored ? 0.0 : saturate(blur_level(path.ray.origin, camera.depth_range.y, alpha)));
}

// Gathers the surfaces on the path. What is left of its throughput reaches the sky.
void meet_surfaces(inout GlassPath path, int channel, float width) {
    Hit hit;
    HitPoint point;
    HitMaterial material;
    while (follow_glass(path, channel, width, hit, point, material)) {
        vec3 position = path.ray.origin + hit.distance * path.ray.direction;
        ShadedHit shaded = shade_hit(point, material, position, -path.ray.direction, path.blur);
        vec3 light = shaded.light + shaded.mirrored;
        if (material.opacity == 1.0) light = blur_if_rough(prefer_picture(light, position, path.ray.direction, width), path, hit.distance);
        pass_hit(path, hit);
        path.light += path.throughput * material.opacity * light;
        path.throughput *= 1.0 - material.opacity;
        ++path.walls;
        if (material.opacity == 1.0) break;
    }
}

vec3 meet_sky(GlassPath path) {
    vec3 start = path.ray.origin;
    vec3 direction = path.ray.direction;
    float alpha = min(MIN_ALPHA + sqrt(path.blur), 1.0);
    vec3 sky = path.mirrored ? prefiltered_at(direction, prefiltered_level(sqrt(alpha))) : backdrop_along(direction, alpha);
    vec3 on_ground = start + direction * (stage_min.y - start.y) / min(direction.y, -1e-9);
    if (direction.y < 0.0 && !path.mirrored) sky = shade_ground(vec4(sky, 1.0), uv_of(on_ground)).rgb;
    vec3 sum = blur_if_rough(sky, path, distance_out_of_stage(start, direction));

    float hidden = path.mirrored ? 1.0 : sky_is_lighting();
    int i = 0;
    do sum += light_through(incident_from(lights[i], start), direction, alpha, 1e-4, hidden);
    while (++i < light_count);
    return path.throughput * sum;
}

// The mean radiance over all directions.
vec3 light_all_around(vec3 position, vec3 n) {
    vec3 sum = 0.5 * (irradiance(n) + irradiance(-n));
    int i = 0;
    do sum += incident_from(lights[i], position).irradiance / (4.0 * PI);
    while (++i < light_count);
    return sum;
}

vec3 trace_channel(Texel front, vec4 lobe, HitMaterial glass, float open, int channel) {
    vec3 n = octahedral_direction(lobe.xy);
    vec3 v = towards_camera(front.position);
    float ior = channel_ior(glass, channel);
    float width = texel_width(front.depth);

    // It starts just outside, as the wall may be thinner than the drawn surface is exact.
    Ray ray = Ray(front.position + (0.02 * width + ray_scene.error) * v, refract(-v, n, 1.0 / ior), 0, SOLID_WALL, 0.0);
    GlassPath path = GlassPath(ray, vec3(1.0), vec3(0.0), vec3(0.0), glass.absorption, n, refraction_blur(lobe.z, ior), open, false, true, 0);
    meet_surfaces(path, channel, width);

    // A surface with no back is taken for a slab of the stated thickness.
    if (path.walls == 0) {
        path.throughput = exp(-glass.absorption * glass.thickness / max(-dot(ray.direction, n), 0.5));
        path.ray.direction = -v;
    }
    if (ROUGH_GLASS) path.light += path.trapped * light_all_around(front.position, n);
    return path.light + meet_sky(path);
}

// What the front mirrors of the stage, taken as matt, and its coverage.
vec4 trace_mirrored(Texel front, vec4 lobe, HitMaterial glass) {
    vec3 n = octahedral_direction(lobe.xy);
    vec3 v = towards_camera(front.position);
    float width = texel_width(front.depth);
    Ray ray = Ray(front.position + (0.25 * width + ray_scene.error) * front.normal, reflect(-v, n), CLEAR_WALL, 0, 0.5);
    Hit hit = intersect_triangles(ray);
    if (hit.triangle < 0) return vec4(0.0);
    HitPoint point = read_point(hit);
    HitMaterial material = read_material(point, width);
    vec3 normal = faceforward(point.normal, ray.direction, point.face);
    vec4 traced = read_irradiance_volume(ray.origin + hit.distance * ray.direction, normal);
    vec3 light = material.emission + material.base_color * (material.unlit ? vec3(1.0) : traced.a * irradiance(normal) + irradiance_volume.unit * traced.rgb);
    vec3 F = glass.specular * F_Schlick(vec3(f0_of(glass.ior)), saturate(dot(n, v)));
    return material.opacity * traced_share(lobe.z) * vec4(F * light, 1.0);
}

void main() {
    Texel front = read_texel(ivec2(gl_FragCoord.xy));
    vec4 lobe = texelFetch(screen_lobes, front.place, 0);
    color = vec4(0.0);
    if (front.depth == 0.0) return;  // a helper pixel off the outline, whose ray would be NaN and meet every box
    HitMaterial glass = read_material(HitPoint(int(lobe.w), 0, front.normal, front.normal, vec2(0.0), vec4(1.0), 0.0, 0.0, 1.0), 0.0);
    vec4 mirrored = trace_mirrored(front, lobe, glass);
    float open = 1.0 - mirrored.a;
    vec3 seen = vec3(0.0);
    int channel = DISPERSION_LAYER ? 0 : 1;
    do {
        vec3 one = trace_channel(front, lobe, glass, open, channel);
        seen += DISPERSION_LAYER ? one * vec3(equal(ivec3(channel), ivec3(0, 1, 2))) : one;
    } while (DISPERSION_LAYER && ++channel < 3);
    color = vec4(clamp(camera.exposure * (seen + mirrored.rgb), 0.0, LARGEST_HALF), 1.0 + mirrored.a);
}
