// A ray's way through glass. Where a wall parts it, the stronger ray is followed, and the other goes straight to the sky.
#include "lib/glass.glsl"
#include "rays/intersect.glsl"
#include "surface/environment.glsl"
#include "surface/material.glsl"

const int MOST_WALLS = 16;
const float FAINTEST = 0.02;  // the throughput at which a ray is given up

struct GlassPath {
    Ray ray;
    vec3 throughput;
    vec3 light;       // of the rays that have parted from it
    vec3 trapped;     // the throughput that frosted walls have turned back, and that leaves in all directions
    vec3 absorption;  // of the volume that it is in
    vec3 entry;       // the normal of the wall by which it came in
    float blur;       // the square of the alpha of a reflection that would be as blurred
    float open;       // the share of the sky that those which the next wall parts will find
    bool mirrored;    // a wall has reflected it
    bool inside;      // a volume
    int walls;
};

float channel_ior(HitMaterial material, int channel) {
    return max(dispersed_iors(material.ior, material.dispersion)[channel], 1.01);
}

// A facet turns a reflected ray by twice its slope, and a refracted one by ior - 1 times it.
float refraction_blur(float alpha, float ior) { return 0.5 * square((alpha - MIN_ALPHA) * (ior - 1.0)); }

// A ray that the far side turns back leaves as it would from a block: through a face like the near one or its opposite.
vec3 leave_after_bounce(vec3 bounced, vec3 entry, float ior) {
    vec3 outside = refract(bounced, faceforward(entry, bounced, entry), ior);
    return outside == vec3(0.0) ? bounced : outside;
}

// The share of GGX's facets that lean past the critical angle, where the wall itself does not.
float trapped_share(float cosine, float ior, float alpha) {
    vec2 ray = vec2(cosine, sqrt(saturate(1.0 - square(cosine))));
    vec2 critical = vec2(sqrt(square(ior) - 1.0), 1.0);
    float margin = max(critical.y * ray.x - critical.x * ray.y, 0.0) / dot(critical, ray);  // the tangent between them
    return 0.5 - 0.5 * margin / length(vec2(margin, alpha - MIN_ALPHA + 1e-6));
}

// The normal that shades the side from which a ray arrives.
vec3 facing_normal(HitPoint point, vec3 direction) {
    vec3 face = faceforward(point.face, direction, point.face);
    return face_viewer(faceforward(point.normal, -face, point.normal), -direction);
}

// Takes the ray to its hit, and turns it: it starts again just off the face, on the side that it leaves by.
void turn_at(inout Ray ray, Hit hit, HitPoint point, vec3 direction, bool reflected) {
    vec3 face = faceforward(point.face, ray.direction, point.face);
    vec3 position = ray.origin + hit.distance * ray.direction;
    ray.origin = position + (reflected ? face : -face) * clearance(position);
    ray.direction = direction;
}

void cross_wall(inout GlassPath path, Hit hit, HitPoint point, HitMaterial material, int channel) {
    vec3 d = path.ray.direction;
    bool solid = (point.flags & SOLID_WALL) != 0;
    bool leaving = solid && dot(point.face, d) > 0.0;
    vec3 n = facing_normal(point, d);
    float ior = channel_ior(material, channel);
    float alpha = max(square(material.roughness), MIN_ALPHA);

    // Schlick's curve holds for the angle in the thinner medium.
    vec3 through = solid ? refract(d, n, leaving ? ior : 1.0 / ior) : d;
    vec3 back = reflect(d, n);
    float F = material.specular * F_Schlick(vec3(f0_of(ior)), -dot(leaving ? through : d, n)).x;
    if (through == vec3(0.0)) F = 1.0;
    bool reflects = leaving && F > 0.5;

    vec3 left = exp(-(leaving ? material.absorption : path.absorption) * hit.distance);
    path.throughput *= left;
    if (ROUGH_GLASS && leaving && !reflects) {
        float trapped = trapped_share(-dot(d, n), ior, alpha);
        path.trapped += path.throughput * trapped * left;
        path.throughput *= 1.0 - trapped;
    }
    vec3 parted = reflects ? through + 1e-6 * back : leaving ? leave_after_bounce(back, path.entry, ior) : back;
    vec3 share = reflects ? vec3(1.0 - F) : leaving ? F * left : vec3(F);
    path.light += path.throughput * share * path.open * prefiltered_at(parted, prefiltered_level(sqrt(sqrt(path.blur + square(alpha)))));

    path.throughput *= reflects ? vec3(F) : (1.0 - F) * (leaving ? vec3(1.0) : material.base_color);
    path.blur += reflects || !solid ? square(alpha - MIN_ALPHA) : refraction_blur(alpha, ior);
    path.absorption = reflects || (solid && !leaving) ? material.absorption : solid ? vec3(0.0) : path.absorption;
    path.inside = solid ? reflects || !leaving : path.inside;
    path.open = 1.0;
    path.entry = leaving ? path.entry : n;
    path.mirrored = path.mirrored || reflects;
    turn_at(path.ray, hit, point, reflects ? back : through, reflects);
}

void pass_hit(inout GlassPath path, Hit hit) {
    vec3 position = path.ray.origin + hit.distance * path.ray.direction;
    path.throughput *= exp(-path.absorption * hit.distance);
    path.ray.origin = position + clearance(position) * path.ray.direction;
}

// A metal in the glass, or backing it, is seen by rays that the glass bends again. One stands for a polished lobe.
bool is_mirror(GlassPath path, Hit hit, HitMaterial material, float width) {
    bool polished = material.metallic > 0.5 && material.roughness < 0.5 && material.opacity == 1.0 && !material.unlit;
    return polished && (path.inside || hit.distance < 2.0 * width);
}

void reflect_from_metal(inout GlassPath path, Hit hit, HitPoint point, HitMaterial material) {
    vec3 d = path.ray.direction;
    vec3 n = facing_normal(point, d);
    path.throughput *= exp(-path.absorption * hit.distance);
    path.light += path.throughput * material.emission;
    path.throughput *= material.occlusion * F_Schlick(material.base_color, -dot(d, n));
    path.blur += square(square(material.roughness));
    path.mirrored = true;
    turn_at(path.ray, hit, point, reflect(d, n), true);
}

// Goes on to the first surface that must be shaded, and says whether there is one. `width` is that of a pixel.
bool follow_glass(inout GlassPath path, int channel, float width, out Hit hit, out HitPoint point, out HitMaterial material) {
    for (; path.walls < MOST_WALLS && max3(path.throughput) > FAINTEST; ++path.walls) {
        hit = intersect_triangles(path.ray);
        path.ray.passed_fronts = 0;
        if (hit.triangle < 0) return false;
        point = read_point(hit);
        material = read_material(point, width);
        if (material.opacity == 0.0) pass_hit(path, hit);
        else if (material.transmission * (1.0 - material.metallic) * material.opacity > 0.5) cross_wall(path, hit, point, material, channel);
        else if (is_mirror(path, hit, material, width)) reflect_from_metal(path, hit, point, material);
        else return true;
    }
    path.throughput = vec3(0.0);  // trapped, as at the path tracer's last bounce
    return false;
}
