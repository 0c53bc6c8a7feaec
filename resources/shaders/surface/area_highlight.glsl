// The highlights of spheres and rectangles.
//
// Stretched by 1/alpha, the normals of GGX that a viewer sees have a cosine distribution about the stretched view
// (Heitz 2018). So the share of the lobe that a light covers is the form factor of its outline, carried over to half
// vectors and stretched. This is the idea of Heitz et al. 2016, but the distribution is exact and needs no fitted table;
// what is approximate is the outline, whose edges bend on the way and are followed by a polygon.
#include "lib/microfacet.glsl"
#include "surface/incident.glsl"

const int POINTS_PER_EDGE = 4;
const int OUTLINE_POINTS = 4 * POINTS_PER_EDGE;

// Along each edge: its start, half-way to its nearest point to the mirror direction, where a sharp lobe would show any
// error, that point, and half-way from there to its end.
vec3 panel_outline(mat3 panel, vec3 mirrored, int i) {
    vec3 start = panel_corner(panel, i >> 2);
    vec3 end = panel_corner(panel, (i >> 2) + 1);
    vec3 across = end - start - mirrored * dot(end - start, mirrored);
    vec3 nearest = mix(start, end, saturate(-dot(start, across) / max(dot(across, across), 1e-30)));
    if ((i & 1) == 0) return (i & 2) == 0 ? start : nearest;
    return safe_normalize(nearest) + safe_normalize((i & 2) == 0 ? start : end);
}

// The polygon that has a circle's area has this radius, and crosses the circle at this angle from a corner.
const float HALF_STEP = PI / float(OUTLINE_POINTS);
const float POLYGON_RADIUS = sqrt(2.0 * HALF_STEP / sin(2.0 * HALF_STEP));
const float POLYGON_CROSSING = HALF_STEP - acos(POLYGON_RADIUS * cos(HALF_STEP));

// The vector form factor of the light's stretched outline. `v` is in the lobe's frame.
vec3 stretched_form_factor(Incident light, mat3 frame, vec3 v, vec2 alpha) {
    vec3 mirrored = vec3(-v.xy, v.z);
    mat3 panel = transpose(frame) * light.panel;
    // A ball's polygon, too, passes through its nearest point to the mirror direction.
    vec3 middle = light.l * frame;
    vec3 side = safe_normalize(cross(middle, mirrored) + 1e-5 * frame_about(middle)[0]);
    mat3 ball = mat3(cross(side, middle), side, middle * sqrt(max(1.0 - square(light.size), 1e-6)));
    vec2 spoke = POLYGON_RADIUS * light.size * vec2(cos(POLYGON_CROSSING), sin(POLYGON_CROSSING));
    const vec2 turn = vec2(cos(2.0 * HALF_STEP), sin(2.0 * HALF_STEP));

    vec3 stretch = vec3(alpha.y, alpha.x, alpha.x * alpha.y);  // 1/alpha, but for a factor
    vec3 form = vec3(0.0);
    vec3 first = vec3(0.0);
    vec3 last = vec3(0.0);  // an edge from zero adds nothing
    int i = 0;
    do {
        vec3 l = light.shape == PANEL ? panel_outline(panel, mirrored, i) : ball * vec3(spoke, 1.0);
        vec3 point = safe_normalize((v + safe_normalize(vec3(l.xy, max(l.z, 0.0)))) * stretch);
        form += edge_integral(last, point);
        if (i == 0) first = point;
        last = point;
        spoke = mat2(turn, -turn.y, turn.x) * spoke;
    } while (++i < POINTS_PER_EDGE * light.corners);
    return form + edge_integral(last, first);
}

// The point light that gives a lobe the highlight that an area light would; any other light is returned as it is. The
// lobe is GGX with `alpha` along the first two columns of `frame`. For a lobe of another shape but that width, the
// answer is still exact for a small light, and close for a large one. `cosine` is the light's soft_cosine().
Incident focus_light(Incident light, float cosine, mat3 frame, vec3 view, vec2 alpha) {
    if (light.shape != BALL && light.shape != PANEL) return light;
    vec3 v = view * frame;
    vec3 form = stretched_form_factor(light, frame, v, alpha);

    // The light goes where the covered part of the lobe has its middle.
    vec3 middle = safe_normalize(vec3(form.z < 0.0 ? -form.xy : form.xy, abs(form.z) + 1e-18));
    vec3 h = normalize(middle * vec3(alpha, 1.0));
    vec3 l = reflect(-v, h);
    float reach = stretched_length(v, alpha);
    float covered = 2.0 * abs(dot(form, v * vec3(alpha, 1.0))) / (reach + v.z);
    float pdf = square(square(stretched_length(middle, alpha))) / (2.0 * PI * alpha.x * alpha.y * (reach + v.z));

    // Light from all over a wide lobe is lower on average than its middle, and so more of it is masked.
    float z = max(l.z, 1e-4);
    float low = z * (1.0 - sqrt(alpha.x * alpha.y) * min(length(form), 0.9));
    vec2 lambda = sqrt(mix(vec2(z * z, low * low), vec2(1.0), alpha.x * alpha.y)) / vec2(z, low);
    float masking = (reach + v.z * lambda.x) / (reach + v.z * lambda.y);

    // The bound stops a light that is below the horizon, whose flattened outline still has some area.
    float strength = masking * covered / (pdf * PI * max(square(light.size), 1e-20));
    light.irradiance *= min(strength, 2.0 * cosine / z);
    light.l = frame * l;
    light.size = 0.0;
    light.shape = FOCUSED;
    return light;
}

Incident focus_light(Incident light, vec3 n, vec3 v, float alpha) {
    return focus_light(light, soft_cosine(n, light), frame_about(n), v, vec2(alpha));
}
