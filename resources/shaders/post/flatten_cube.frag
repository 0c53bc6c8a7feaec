// Lays a level of a cube out flat, to be shown as the sky.
#include "lib/panorama.glsl"

uniform samplerCube source;
layout(std140) uniform CubeLevel {
    float level;
    float unit;  // the radiance of a texel of 1
};

in vec2 uv;
out vec4 color;

void main() {
    color = vec4(unit * textureLod(source, panorama_direction(uv), level).rgb, 1.0);
}
