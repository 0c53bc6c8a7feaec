// Follows each pixel's mirror ray through the depth on the screen (McGuire and Mara 2014).
#include "lib/math.glsl"
#include "post/surfaces.glsl"
#include "screen/texels.glsl"

const int STEPS = 24;
const int REFINEMENTS = 5;

layout(std140) uniform RayMarch {
    float reach;      // the longest ray
    float thickness;  // that a surface is taken to have
};

out vec4 color;

// The ray's ends as (uv w, depth, w), which a perspective camera too leaves linear.
vec4 near_end, far_end;

vec4 project(vec3 position) {
    vec4 clip = camera.stage_to_clip * vec4(position, 1.0);
    return vec4(0.5 * (clip.xy + clip.w), depth_of(position), 1.0) / clip.w;
}

// uv and depth, a share of the way along the ray's image.
vec3 ray_at(float t) {
    vec4 p = mix(near_end, far_end, t);
    return vec3(p.xy, p.z / p.w);
}

// How far a point lies behind the surface that hides it; negative where it is in the open.
float sunk(vec3 point) {
    float depth = textureLod(screen_geometry, point.xy, 0.0).w;
    return depth > 0.0 ? point.z - depth : -1.0;
}

void main() {
    Texel start = read_texel(ivec2(gl_FragCoord.xy));
    vec3 ray = reflect(-towards_camera(start.position), start.normal);
    vec3 origin = start.position + 1.5 * texel_width(start.depth) * start.normal;
    near_end = project(origin);
    far_end = project(origin + ray * min(reach, 0.9 * start.depth / max(dot(ray, camera.axes[2]), 1e-6)));
    vec2 span = far_end.xy - near_end.xy;
    vec2 exits = abs(step(0.0, span) - near_end.xy) / max(abs(span), 1e-6);
    far_end = mix(near_end, far_end, min(min(exits.x, exits.y), 1.0));

    vec2 bracket = vec2(0.0);
    float before = start.depth;
    for (int i = 1; i <= STEPS; ++i) {
        float t = float(i * (i + 4)) / float(STEPS * (STEPS + 4));  // short steps first, for the contact
        vec3 point = ray_at(t);
        float depth = sunk(point);
        bracket.y = t;
        if (depth > 0.0 && depth < thickness + abs(point.z - before)) break;
        bracket.x = t;
        before = point.z;
    }
    bool found = bracket.x < bracket.y;
    for (int i = 0; i < REFINEMENTS; ++i) {
        float t = 0.5 * (bracket.x + bracket.y);
        bracket = sunk(ray_at(t)) > 0.0 ? vec2(bracket.x, t) : vec2(t, bracket.y);
    }

    vec3 hit = ray_at(bracket.y);
    vec2 margin = min(hit.xy, 1.0 - hit.xy);
    // The camera sees the top of what a floor sees from below; what faces away from the ray is the nearest guess.
    float weight = float(found) * saturate(2.0 - 2.0 * sunk(hit) / thickness) * saturate(20.0 * min(margin.x, margin.y));
    ivec2 pixel = ivec2(clamp(hit.xy * camera.size, vec2(0.0), camera.size - 1.0));
    color = min(read_sample(pixel, 0), HALF_MAX) * weight;
}
