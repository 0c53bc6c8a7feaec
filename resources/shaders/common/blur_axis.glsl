layout(std140) uniform BlurAxis {
    ivec2 axis;  // of a separable blur: (1, 0), then (0, 1)
    int radius;  // as a constant, it would be unrolled into a program that is slow to compile
};
