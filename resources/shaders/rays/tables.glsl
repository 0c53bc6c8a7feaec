// The stage, as render/bvh/ray_geometry.cpp and render/bvh/ray_materials.cpp pack it.
#include "lib/panorama.glsl"
#include "lib/ray_layout.glsl"

layout(std140) uniform RayScene {
    vec3 grid_origin;
    int nodes;  // in each octant's list
    vec3 grid_scale;
    float error;  // how far its triangles may lie from those that are drawn
} ray_scene;
uniform usampler2D ray_geometry;
uniform sampler2D ray_materials;

ivec2 table_place(int index) { return ivec2(index & ((1 << RAY_ROW_BITS) - 1), index >> RAY_ROW_BITS); }

uvec4 node_texel(int node) { return texelFetch(ray_geometry, table_place(node), 0); }

uvec4 triangle_texel(int triangle, int i) { return node_texel(8 * ray_scene.nodes + TRIANGLE_TEXELS * triangle + i); }

vec4 material_texel(int material, int i) { return texelFetch(ray_materials, table_place(MATERIAL_TEXELS * material + i), 0); }

// A point of a triangle, by the weights of its second and third corners.
struct Hit {
    int triangle;  // negative for none
    vec2 weights;
    float distance;
};

struct HitPoint {
    int material;
    int flags;
    vec3 face;  // both normals are the front's
    vec3 normal;
    vec2 uv;
    vec4 color;
    float uv_density;  // for each unit of length
    float curvature;
    float scale;       // from its mesh's units to the stage's
};

vec3 corner_normal(uint bits) { return octahedral_direction(vec2(bits & 0xffffu, bits >> 16) / 65535.0); }

vec4 corner_color(uint bits) {
    vec4 root = vec4(uvec4(bits) >> uvec4(0, 8, 16, 24) & 0xffu) / 255.0;
    return root * root;
}

HitPoint read_point(Hit hit) {
    int triangle = max(hit.triangle, 0);
    uvec4 edge1 = triangle_texel(triangle, 1), edge2 = triangle_texel(triangle, 2);
    uvec4 a = triangle_texel(triangle, 3), b = triangle_texel(triangle, 4), c = triangle_texel(triangle, 5);
    vec3 weights = vec3(1.0 - hit.weights.x - hit.weights.y, hit.weights);
    vec3 area = cross(uintBitsToFloat(edge1.xyz), uintBitsToFloat(edge2.xyz));
    mat3x2 uvs = mat3x2(uintBitsToFloat(a.yz), uintBitsToFloat(b.yz), uintBitsToFloat(c.yz));

    HitPoint point;
    point.material = int(edge1.w);
    point.flags = int(triangle_texel(triangle, 0).w);
    point.face = safe_normalize(area / max(max3(abs(area)), 1e-36));
    mat3 normals = mat3(corner_normal(a.x), corner_normal(b.x), corner_normal(c.x));
    point.normal = safe_normalize(normals * weights);
    point.curvature = (distance(normals[1], normals[0]) + distance(normals[2], normals[0])) /
                      (length(uintBitsToFloat(edge1.xyz)) + length(uintBitsToFloat(edge2.xyz)) + 1e-30);
    point.uv = uvs * weights;
    point.color = mat3x4(corner_color(a.w), corner_color(b.w), corner_color(c.w)) * weights;
    point.uv_density = sqrt(abs(determinant(mat2(uvs[1] - uvs[0], uvs[2] - uvs[0]))) / max(dot(area, point.face), 1e-36));
    point.scale = uintBitsToFloat(edge2.w);
    return point;
}
