// The least that a full-screen pass can do: the yardstick for the others' times.
in vec2 uv;
out vec4 color;

void main() {
    color = vec4(uv, 0.0, 1.0);
}
