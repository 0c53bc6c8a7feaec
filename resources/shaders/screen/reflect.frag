// Traces a few rays of each pixel's lobe through the stage. A blur joins them with its neighbours'.
#include "rays/mirror_path.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D screen_lobes;

const int MOST_RAYS = 8;

layout(location = 0) out vec4 color;  // exposed; alpha is the share of the sky's light that is hidden
layout(location = 1) out vec4 geometry;  // the normal, and the depth over the far plane's

// Its columns are the position and the mapped normal.
mat2x3 read_mirror(Texel texel) {
    return mat2x3(texel.position, octahedral_direction(texelFetch(screen_lobes, texel.place, 0).xy));
}

// How those change towards a neighbour. Where the surface ends they do not, as a ray from there may start in another.
mat2x3 find_step(Texel center, mat2x3 mirror, ivec2 offset) {
    Texel other = read_texel(center.place + offset);
    return same_surface(center, other) * (read_mirror(other) - mirror);
}

// The more of the stage a pixel mirrors, and the fewer neighbours share its lobe, the more rays it needs of its own.
// `turn` is that of the mirrored direction from one pixel to the next, and `pixel_angle` that of the view.
int count_rays(vec2 turn, float pixel_angle, float alpha, float reflectance, float sky_share) {
    vec2 sharers = min(1.0 + 1.5 * alpha / turn, 4.0);
    float wanted = min(2.0 * (alpha + max(turn.x, turn.y)) / pixel_angle, 24.0) * sqrt(reflectance * (1.0 - sky_share) / (sky_share + 0.01));
    return clamp(int(wanted / (sharers.x * sharers.y) + 0.5), 1, MOST_RAYS);
}

void main() {
    Texel start = read_texel(ivec2(gl_FragCoord.xy));
    vec4 lobe = texelFetch(screen_lobes, start.place, 0);
    color = vec4(0.0, 0.0, 0.0, -1.0);
    geometry = vec4(start.normal, start.depth / camera.depth_range.y);
    if (start.depth == 0.0 || lobe.z >= ROUGHEST_TRACED) return;

    float width = texel_width(start.depth);
    vec3 v = towards_camera(start.position);
    mat2x3 mirror = read_mirror(start);
    mat2x3 right = find_step(start, mirror, ivec2(1, 0)), left = find_step(start, mirror, ivec2(-1, 0));
    mat2x3 up = find_step(start, mirror, ivec2(0, 1)), down = find_step(start, mirror, ivec2(0, -1));
    vec4 nearby = texelFetch(lattice_bounce, ivec2(lattice_place(start.position)), 0);
    vec2 turn = vec2(max(length(right[1]), length(left[1])), max(length(up[1]), length(down[1]))) + width / start.depth;
    int rays = count_rays(turn, width / start.depth, lobe.z - 0.9 * MIN_ALPHA, lobe.w, nearby.a);

    // A ray begins as soon as the last has ended, so that a pixel's paths need not wait for its neighbours'.
    MirrorPath path;
    path.throughput = vec3(0.0);
    color = vec4(0.0);
    float whole_sky = 0.0;
    int begun = 0;
    do {
        Hit hit;
        do {
            if (path.throughput == vec3(0.0)) {
                float i = float(begun++);
                vec2 noise = vec2((i + pattern_noise().x) / float(rays), fract(pattern_noise().y + 0.382 * i));
                vec2 offset = fract(0.5 + (i - 0.5 * float(rays - 1)) * vec2(0.7548777, 0.5698403)) - 0.5;
                mat2x3 moved = mirror + abs(offset.x) * (offset.x > 0.0 ? right : left) + abs(offset.y) * (offset.y > 0.0 ? up : down);
                vec3 direction = sample_lobe(v, face_viewer(normalize(moved[1]), v), start.normal, lobe.z, noise);
                Ray ray = Ray(moved[0] + (0.1 * width + ray_scene.error) * start.normal, direction, 0, 0, 0.01);
                path = MirrorPath(ray, vec3(1.0), width, 0.15 * square(lobe.z) + 0.2 * dot(turn, turn) / float(rays), noise, 0);
            }
            hit = intersect(path.ray);
            vec3 sky = prefiltered_at(path.ray.direction, prefiltered_level(sqrt(min(sqrt(path.blur), 1.0))));
            float weight = path.hits == 0 ? max3(sky) + 1e-9 : 0.0;
            whole_sky += weight;
            if (hit.triangle >= 0) {
                color.a += weight;
                break;
            }
            color.rgb += float(path.hits > 0) * path.throughput * sky;
            path.throughput = vec3(0.0);
        } while (begun < rays);
        if (hit.triangle < 0) break;
        color.rgb += meet_surface(path, hit, start.position, nearby);
    } while (begun < rays || path.throughput != vec3(0.0));
    color = vec4(clamp(camera.exposure * color.rgb / float(rays), 0.0, LARGEST_HALF), color.a / whole_sky);
}
