// What the surfaces are drawn for.
#include "generated/enums.glsl"

layout(std140) uniform SurfaceTarget {
    float brightest;   // that it can hold
    float unlit_mark;  // 1 where a final picture is on its way to the display
    int view;
    float view_level;  // of the prefiltered map
} surface_target;

bool shows(int view) {
#ifdef FINAL_VIEW
    return view == VIEW_FINAL;
#else
    return view == surface_target.view;
#endif
}

// In these views, what the lights add up is no colour but weigh_terms().
bool shows_terms() {
    return shows(VIEW_D) || shows(VIEW_G);
}
