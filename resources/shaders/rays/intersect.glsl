// The nearest triangle along a ray. render/bvh/threaded_bvh.hpp describes the hierarchy.
#include "rays/hit_material.glsl"

struct Ray {
    vec3 origin;
    vec3 direction;
    int passed;           // it goes through triangles with any of these flags,
    int passed_fronts;    // through the fronts of those with these,
    float least_opacity;  // and wherever one is no more opaque than this
};

// Möller and Trumbore 1997.
void test_triangle(Ray ray, int triangle, inout Hit nearest) {
    uvec4 corner = triangle_texel(triangle, 0);
    vec3 edge1 = uintBitsToFloat(triangle_texel(triangle, 1).xyz);
    vec3 edge2 = uintBitsToFloat(triangle_texel(triangle, 2).xyz);
    vec3 offset = ray.origin - uintBitsToFloat(corner.xyz);
    vec3 p = cross(ray.direction, edge2);
    vec3 q = cross(offset, edge1);
    float facing = dot(edge1, p);
    vec3 found = vec3(dot(offset, p), dot(ray.direction, q), dot(edge2, q)) / facing;

    const float OVERLAP = 1e-5;  // so that no ray slips between two triangles
    int flags = int(corner.w);
    bool stops = (flags & ray.passed) == 0 && (facing > 0.0 ? (flags & ray.passed_fronts) == 0 : (flags & TWO_SIDED) != 0);
    bool inside = min(found.x, found.y) >= -OVERLAP && found.x + found.y <= 1.0 + OVERLAP;
    if (stops && facing != 0.0 && inside && found.z > 0.0 && found.z < nearest.distance) nearest = Hit(triangle, found.xy, found.z);
}

Hit intersect_triangles(Ray ray) {
    bvec3 backwards = lessThan(ray.direction, vec3(0.0));
    vec3 stride = mix(vec3(1.0), vec3(-1.0), backwards) / (max(abs(ray.direction), 1e-9) * ray_scene.grid_scale);
    vec3 start = (ray_scene.grid_origin - ray.origin) * ray_scene.grid_scale * stride;
    int node = int(dot(vec3(backwards), vec3(1.0, 2.0, 4.0))) * ray_scene.nodes;
    int end = node + ray_scene.nodes;

    // Neighbouring rays stay in step if each walks on to its next leaf before any tests one (Aila and Laine 2009).
    // The loops test at their ends, as llvmpipe finishes a turn even after every ray has left. The inner one has two
    // exits, as with one, Mesa 22 gives a ray that leaves early the leaf of a later turn.
    Hit nearest = Hit(-1, vec2(0.0), 1e30);
    do {
        int leaf = -1;
        do {
            ivec4 texel = ivec4(node_texel(node));
            vec3 enter = start + stride * vec3(texel.xyz & 0xffff);
            vec3 leave = start + stride * vec3(texel.xyz >> 16 & 0xffff);
            bool met = max(max3(enter), 0.0) <= min(min3(leave), nearest.distance);
            node = met || texel.w < 0 ? node + 1 : texel.w;
            if (met && texel.w < 0) {
                leaf = ~texel.w;
                break;
            }
        } while (node < end);
        if (leaf < 0) break;
        test_triangle(ray, leaf, nearest);
        test_triangle(ray, leaf + 1, nearest);
    } while (node < end);
    return nearest;
}

// Enough to leave a triangle behind, whatever the rounding.
float clearance(vec3 position) { return 4e-6 * (max3(abs(position)) + 1e4 / min3(ray_scene.grid_scale)); }

Hit intersect(Ray ray) {
#ifdef RAY_CUT_OUTS
    const int MOST_HOLES = 6;
    float travelled = 0.0;
    Hit hit;
    for (int i = 0; i < MOST_HOLES; ++i) {
        hit = intersect_triangles(ray);
        float step = hit.distance + clearance(ray.origin);
        hit.distance += travelled;
        if (hit.triangle < 0 || read_material(read_point(hit), 0.0).opacity > ray.least_opacity) break;
        ray.origin += step * ray.direction;
        travelled += step;
    }
    return hit;
#else
    return intersect_triangles(ray);
#endif
}
