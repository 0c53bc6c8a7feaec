// A material's values and maps. The generated file declares `material`, with a member for each of its numbers, and for
// each slot a macro such as ROUGHNESS_MAP: the map's value here, or 1 where HAS_ROUGHNESS_MAP is false.
#include "generated/material.glsl"
#include "surface/vertex.glsl"

#ifdef MAP_COUNT
uniform sampler2D maps[MAP_COUNT];
#endif
// Maps share an array only where the GPU has too few texture units for them.
#ifdef MAP_ARRAY_COUNT
uniform sampler2DArray map_arrays[MAP_ARRAY_COUNT];
#endif

vec4 map_texels[MAP_LOOKUPS];

// Every shader's first act. A mip level comes from the neighbouring pixels, so it is undefined after a discard or
// inside a branch. The compiler drops the lookups that go unused.
void read_maps() {
#ifdef MAP_TRANSFORMS
#define MAP_UV(i, uv) (material.map_transforms[i] * vec3(uv, 1.0)).xy
#else
#define MAP_UV(i, uv) uv
#endif
#define READ_MAP(i, uv, unit) map_texels[i] = texture(maps[unit], MAP_UV(i, uv));
#define READ_LAYER(i, uv, unit, layer) map_texels[i] = texture(map_arrays[unit], vec3(MAP_UV(i, uv), layer));
#ifdef READ_MAPS
    READ_MAPS
#endif
}

vec4 read_base_color() {
    vec4 color = vec4(material.base_color, material.opacity * OPACITY_MAP) * BASE_COLOR_MAP;
    return color * max(vertex_color, 0.0);  // multisampling extrapolates past a triangle's edge
}
