layout(std140) uniform ShadowLayer {
    int shadow_layer;  // of the screen's soft shadows: the one that is being drawn
};
