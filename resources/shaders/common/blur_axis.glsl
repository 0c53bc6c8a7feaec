layout(std140) uniform BlurAxis {
    ivec2 axis;  // of a separable blur: (1, 0), then (0, 1)
};
