// Traces a few rays of each pixel's lobe through the stage. A blur joins them with its neighbours'.
#include "rays/mirror_path.glsl"
#include "screen/footprint.glsl"
#include "screen/pattern.glsl"

const float MOST_RAYS = 8.0;
const float USUAL_RAYS = 24.0;  // of a pixel and those that share its lobe, on a metal that sees half of the sky
const float EDGE_RAYS = 4.0;    // of a flat mirror, so that edges are as smooth in it as multisampling makes them

layout(location = 0) out vec4 color;  // exposed; alpha is the share of the sky's light that is hidden, or negative
layout(location = 1) out vec4 geometry;  // the normal, and the depth over the far plane's

// A flat mirror shows a pixel's worth of the stage. A curved or rough one shows more. Noise also grows with the
// reflectance, and with the odds against finding the sky, which outshines a room.
int count_rays(Footprint pixel, float sky_share) {
    float spread = own_spread(pixel.alpha);
    float shown = min(2.0 * (spread + max(pixel.turn.x, pixel.turn.y)) / pixel_angle(pixel.texel), USUAL_RAYS);
    float wanted = shown * sqrt(pixel.reflectance * saturate(1.0 - sky_share) / (sky_share + 0.01));
    vec2 sharers = min(1.0 + 1.5 * spread / pixel.turn, float(2 * PATTERN_RADIUS));
    float most = min(2.0 * irradiance_volume.effort, MOST_RAYS);
    float against_steps = EDGE_RAYS * pixel.reflectance * saturate(4.0 - 0.5 * shown);
    return int(max(clamp(wanted / (sharers.x * sharers.y), 1.0, most), against_steps) + 0.5);
}

// GGX's long tail is left out. So few rays fall in it that each would leave a speck.
vec3 sample_lobe(vec3 v, vec3 n, vec3 face, float alpha, vec2 noise) {
    const float CORE = 0.8;
    mat3 frame = frame_about(n);
    return mirror_above(-v, frame * sample_visible_GGX(v * frame, CORE * noise.x, 2.0 * PI * noise.y, alpha - MIN_ALPHA + 1e-6), face);
}

// A pixel's rays are stratified over its lobe, and over its area by the R2 sequence (Roberts 2018).
MirrorPath begin_path(Footprint pixel, int index, int count) {
    float i = float(index), n = float(count);
    vec2 noise = vec2((i + pattern_noise().x) / n, fract(pattern_noise().y + i * GOLDEN_ANGLE / (2.0 * PI)));
    mat2x3 point = point_within(pixel, fract(0.5 + (i - 0.5 * (n - 1.0)) * vec2(0.7548777, 0.5698403)) - 0.5);
    vec3 v = towards_camera(pixel.texel.position);
    vec3 direction = sample_lobe(v, face_viewer(normalize(point[1]), v), pixel.texel.normal, pixel.alpha, noise);
    float width = texel_width(pixel.texel.depth);
    Ray ray = Ray(point[0] + (0.1 * width + ray_scene.error) * pixel.texel.normal, direction, 0, 0, 0.01);
    // A highlight at a hit is spread over the gaps between the rays, or the few that find it would leave blotches.
    float blur = 0.15 * square(pixel.alpha) + 0.2 * dot(pixel.turn, pixel.turn) / n;
    return MirrorPath(ray, vec3(1.0), width, blur, 0);
}

void main() {
    Texel start = read_texel(ivec2(gl_FragCoord.xy));
    color = vec4(0.0, 0.0, 0.0, -1.0);
    geometry = vec4(start.normal, start.depth / camera.depth_range.y);
    Footprint pixel = read_footprint(start);
    if (start.depth == 0.0 || pixel.alpha >= ROUGHEST_TRACED) return;

    int rays = count_rays(pixel, texelFetch(lattice_bounce, ivec2(lattice_place(start.position)), 0).a);
    int begun = 0;
    vec3 light = vec3(0.0);
    float hidden_sky = 0.0, whole_sky = 0.0;
    MirrorPath path;
    path.throughput = vec3(0.0);
    // Neighbouring pixels stay in step if each casts rays until one hits, and only then shades.
    do {
        Hit hit;
        do {
            if (has_ended(path)) path = begin_path(pixel, begun++, rays);
            hit = intersect(path.ray);
            vec3 sky = prefiltered_at(path.ray.direction, prefiltered_level(sqrt(min(sqrt(path.blur), 1.0))));
            float weight = path.hits == 0 ? max3(sky) + 1e-9 : 0.0;
            whole_sky += weight;
            if (hit.triangle >= 0) {
                hidden_sky += weight;
                break;
            }
            // The surface itself looks up the sky that it mirrors, with no noise.
            light += float(path.hits > 0) * path.throughput * sky;
            path.throughput = vec3(0.0);
        } while (begun < rays);
        if (hit.triangle < 0) break;
        light += meet_surface(path, hit);
    } while (begun < rays || !has_ended(path));
    color = vec4(clamp(camera.exposure * light / float(rays), 0.0, LARGEST_HALF), hidden_sky / whole_sky);
}
