// A level plus the smaller, blurred one.
uniform sampler2D source;
uniform sampler2D smaller;

in vec2 uv;
out vec4 color;

void main() {
    color = texelFetch(source, ivec2(gl_FragCoord.xy), 0) + textureLod(smaller, uv, 0.0);
}
