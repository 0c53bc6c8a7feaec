layout(std140) uniform ShadowLayer {
    int shadow_layer;  // of the screen's soft shadows: the one that is being drawn
    vec4 is_smooth;    // 1 for each of its shadows that has no noise
};
