// A mesh of lines or points, which has no faces to shade.
out vec4 color;

void main() {
    color = vec4(vec3(0.7), 1.0);
}
