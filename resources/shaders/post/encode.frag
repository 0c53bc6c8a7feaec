#include "post/encode.glsl"

uniform sampler2D source;

out vec4 color;

void main() {
    color = encode(texelFetch(source, ivec2(gl_FragCoord.xy), 0));
}
