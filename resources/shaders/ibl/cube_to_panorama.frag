// Lays a level of a cube out flat, to be shown as the sky.
#include "lib/math.glsl"

uniform samplerCube source;
uniform float level;
uniform float unit;

in vec2 uv;
out vec4 color;

void main() {
    vec2 phi = unit_circle(2.0 * PI * (uv.x - 0.5));
    vec2 theta = unit_circle(PI * uv.y);
    color = vec4(unit * textureLod(source, vec3(theta.y * phi.x, theta.x, theta.y * phi.y), level).rgb, 1.0);
}
