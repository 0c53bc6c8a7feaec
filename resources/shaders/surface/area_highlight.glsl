// The highlights of spheres and rectangles.
//
// Stretched by 1/alpha, the normals of GGX that a viewer sees have a cosine distribution about the stretched view
// (Heitz 2018). So the share of the lobe that a light covers is the form factor of its outline, carried over to half
// vectors and stretched. This is the idea of Heitz et al. 2016, but the distribution is exact and needs no fitted table;
// what is approximate is the outline, whose edges bend on the way and are followed by a polygon.
#include "lib/microfacet.glsl"
#include "surface/incident.glsl"

#ifdef AREA_LIGHTS
const int OUTLINE_POINTS = 16;

// The outline passes through its nearest point to the mirror direction, where a sharp lobe would show any error.
vec3 outline_point(Incident light, vec3 mirrored, int i) {
    if (light.shape == PANEL) {
        // Along each edge: its start, half-way to that point, the point, and half-way from there to its end.
        vec3 start = panel_corner(light.panel, i / 4);
        vec3 end = panel_corner(light.panel, i / 4 + 1);
        vec3 across = end - start - mirrored * dot(end - start, mirrored);
        vec3 nearest = mix(start, end, saturate(-dot(start, across) / max(dot(across, across), 1e-30)));
        if (i % 2 == 0) return i % 4 == 0 ? start : nearest;
        return safe_normalize(nearest) + safe_normalize(i % 4 == 1 ? start : end);
    }
    // The polygon that has the circle's area has this radius, and crosses the circle at this angle from a corner.
    const float HALF_STEP = PI / float(OUTLINE_POINTS);
    const float RADIUS = sqrt(2.0 * HALF_STEP / sin(2.0 * HALF_STEP));
    const float CROSSING = HALF_STEP - acos(RADIUS * cos(HALF_STEP));
    vec3 side = safe_normalize(cross(light.l, mirrored) + 1e-5 * frame_about(light.l)[0]);
    vec2 spoke = RADIUS * light.size * unit_circle(CROSSING + 2.0 * HALF_STEP * float(i));
    return light.l * sqrt(max(1.0 - square(light.size), 1e-6)) + spoke.x * cross(side, light.l) + spoke.y * side;
}

// The point light that gives a lobe the highlight that an area light would; any other light is returned as it is. The
// lobe is GGX with `alpha` along the first two columns of `frame`. For a lobe of another shape but that width, the
// answer is still exact for a small light, and close for a large one.
Incident focus_light(Incident light, mat3 frame, vec3 view, vec2 alpha) {
    if (light.shape != BALL && light.shape != PANEL) return light;
    vec3 v = view * frame;
    vec3 mirrored = reflect(-view, frame[2]);

    vec3 outline[OUTLINE_POINTS];
    for (int i = 0; i < OUTLINE_POINTS; ++i) {
        vec3 l = outline_point(light, mirrored, i) * frame;
        vec3 h = v + safe_normalize(vec3(l.xy, max(l.z, 0.0)));
        outline[i] = safe_normalize(h / vec3(alpha, 1.0));
    }
    vec3 form = vec3(0.0);
    for (int i = 0; i < OUTLINE_POINTS; ++i) form += edge_integral(outline[i], outline[(i + 1) % OUTLINE_POINTS]);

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
    strength = min(strength, 2.0 * soft_cosine(frame[2], light) / z);
    return Incident(frame * l, light.irradiance * strength, 0.0, light.sharp, FOCUSED, light.distance, light.panel);
}
#else
Incident focus_light(Incident light, mat3 frame, vec3 view, vec2 alpha) {
    return light;
}
#endif

Incident focus_light(Incident light, vec3 n, vec3 v, float alpha) {
    return focus_light(light, frame_about(n), v, vec2(alpha));
}
