// Black ink on creases, silhouettes and steps in depth. The geometry has SCALE texels across each pixel.
#include "common/camera.glsl"
#include "lib/math.glsl"

const float CREASE = 0.6;  // of the Sobel gradient of the normals, as the normal view shows them
const float STEP = 12.0;   // in widths of the line; less than this may be a smooth surface seen at a slant

uniform sampler2D outline_geometry;
layout(std140) uniform Outline {
    int reach;  // half the line's width, in texels
};

out vec4 color;

float ink_at(ivec2 center) {
    ivec2 size = textureSize(outline_geometry, 0);
    vec3 gx = vec3(0.0);
    vec3 gy = vec3(0.0);
    float depths[9];
    float nearest = 1e30;
    for (int i = 0; i < 9; ++i) {
        ivec2 offset = ivec2(i % 3, i / 3) - 1;
        vec4 texel = texelFetch(outline_geometry, clamp(center + reach * offset, ivec2(0), size - 1), 0);
        vec2 sobel = vec2(offset * (2 - abs(offset.yx)));
        gx += 0.5 * texel.xyz * sobel.x;
        gy += 0.5 * texel.xyz * sobel.y;
        depths[i] = abs(texel.w);
        if (depths[i] < abs(nearest)) nearest = texel.w;
    }
    // A plane's depth has next to no second difference, however it slants.
    float bend = max(abs(depths[3] + depths[5] - 2.0 * depths[4]), abs(depths[1] + depths[7] - 2.0 * depths[4]));
    float width = 2.0 * extent_at(abs(nearest)).y * float(reach) / float(size.y);
    // An edge belongs to whatever is in front at it.
    return float(nearest < 0.0 && (length(gx) + length(gy) > CREASE || bend > STEP * width));
}

void main() {
    float ink = 0.0;
    for (int i = 0; i < SCALE * SCALE; ++i) ink += ink_at(SCALE * ivec2(gl_FragCoord.xy) + ivec2(i % SCALE, i / SCALE));
    color = vec4(0.0, 0.0, 0.0, ink / float(SCALE * SCALE));
}
