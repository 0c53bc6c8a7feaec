// The finished picture in the window, over a checkerboard where it is transparent.
uniform sampler2D source;

in vec2 uv;
out vec4 color;

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy) / 12;
    vec4 picture = textureLod(source, uv, 0.0);
    color = vec4(mix(vec3(0.36 + 0.08 * float((cell.x ^ cell.y) & 1)), picture.rgb, picture.a), 1.0);
}
