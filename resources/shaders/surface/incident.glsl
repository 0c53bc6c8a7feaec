// Light from one source as it arrives at a point, and how much of it a surface catches.
#include "lib/math.glsl"

// The shapes of a source. FOCUSED is the point that focus_light() puts in an area light's place.
const int SMALL = 0, BALL = 1, PANEL = 2, FOCUSED = 3;

struct Incident {
    vec3 l;
    vec3 irradiance;  // on a surface that faces it
    float size;       // the sine of its angular radius
    float sharp;      // the last prefiltered level that mirrors it already, or -1
    int shape;
    float distance;
    mat3 panel;       // the way to its centre, half its width and half its height
    int corners;      // of a panel. As a constant, the loops over them would be unrolled
};

const float INFINITELY_FAR = 1e18;

Incident small_light(vec3 l, vec3 irradiance, float size, float sharp, float distance) {
    return Incident(l, irradiance, size, sharp, SMALL, distance, mat3(0.0), 0);
}

Incident distant_light(vec3 l, vec3 irradiance) {
    return small_light(l, irradiance, 0.0, -1.0, INFINITELY_FAR);
}

vec3 panel_corner(mat3 panel, int i) {
    return panel * vec3(1.0, (i & 2) == 0 ? 1.0 : -1.0, ((i + 1) & 2) == 0 ? 1.0 : -1.0);
}

// Summed round a polygon of unit vectors, this is its vector form factor (Lambert 1760): its dot product with a normal
// is the irradiance that a radiance of 1/π gives.
vec3 edge_integral(vec3 a, vec3 b) {
    vec3 normal = cross(a, b - a);  // the difference keeps a short edge's digits
    float sine = max(length(normal), 1e-15);
    return normal * atan(sine, dot(a, b)) / (2.0 * PI * sine);
}

// The form factor of the part of a panel that is above the horizon of n.
float panel_form_factor(Incident light, vec3 n) {
    vec3 sum = vec3(0.0);
    vec3 sets = n;
    vec3 rises = n;
    vec3 a = safe_normalize(panel_corner(light.panel, 0));
    int i = 0;
    do {
        vec3 b = safe_normalize(panel_corner(light.panel, i + 1));
        float height_a = dot(a, n);
        float height_b = dot(b, n);
        vec3 crossing = safe_normalize(a * abs(height_b) + b * abs(height_a));
        if (height_a > 0.0 && height_b <= 0.0) sets = crossing;
        if (height_a <= 0.0 && height_b > 0.0) rises = crossing;
        sum += edge_integral(height_a > 0.0 ? a : crossing, height_b > 0.0 ? b : crossing);
        a = b;
    } while (++i < light.corners);
    return abs(dot(sum + edge_integral(sets, rises), n));
}

// The form factor of a ball that the horizon may cut, over that of the ball overhead (Snyder 1996).
float ball_cosine(float cosine, float size) {
    if (abs(cosine) >= size) return max(cosine, 0.0);
    float rim = sqrt(max(1.0 - square(size), 1e-12));
    float chord = sqrt(square(size) - square(cosine));  // half of the one that the horizon cuts
    float t = chord / rim;
    float segment = t < 0.1 ? t * t * t * (0.2 * t * t - 1.0 / 3.0) + t * square(size) : atan(t) - chord * rim;
    return max(cosine * atan(chord, -cosine * rim) + segment / square(size), 0.0) / PI;
}

// n·l, averaged over a small source that may be partly below the horizon.
float small_cosine(vec3 n, Incident light) {
    float NoL = dot(n, light.l);
    float sunk = clamp(NoL + light.size, 0.0, 2.0 * light.size);
    return max(NoL, square(sunk) / (4.0 * light.size + 1e-9));
}

// The same for any source. It is exact for area lights.
float soft_cosine(vec3 n, Incident light) {
    if (light.shape == BALL) return ball_cosine(dot(n, light.l), light.size);
    if (light.shape == PANEL) return min(panel_form_factor(light, n) / max(square(light.size), 1e-20), 1.0);
    return small_cosine(n, light);
}

// What a highlight is to be blurred by, in units of alpha², given the surface's own blur. With this variance a mirror's
// highlight is as bright as the source itself. A focused light is only right for the very lobe that it was made for.
float highlight_blur(float blur, Incident light) {
    return light.shape == FOCUSED ? 0.0 : blur + 0.5 * square(light.size);
}
