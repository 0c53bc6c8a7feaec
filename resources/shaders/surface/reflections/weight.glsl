// How far a picture of the surroundings is to be trusted. A rough lobe sees too much for a blurred picture to stand for
// it, and the occlusion alone does better.
float reflection_weight(float alpha) {
    const vec2 FADE = vec2(0.15, 0.4);  // lobes about 35 and 90 degrees wide
    return 1.0 - smoothstep(FADE.x, FADE.y, alpha);
}
