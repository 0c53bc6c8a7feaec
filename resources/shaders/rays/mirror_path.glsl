// The path of a reflection ray, which goes on through glass and blended surfaces, and off polished ones.
#include "lib/glass.glsl"
#include "rays/intersect.glsl"
#include "rays/shade_hit.glsl"

const int MOST_HITS = 4;
const float FAINTEST = 0.1;  // the share of the light for which a ray goes on

struct MirrorPath {
    Ray ray;
    vec3 throughput;  // zero once it has ended
    float width;      // of the ray's cone
    float blur;       // the variance of the directions that the ray stands for
    int hits;
};

bool has_ended(MirrorPath path) { return path.throughput == vec3(0.0); }

// A direction that would enter the surface is mirrored out of it, as the path tracer has it.
vec3 mirror_above(vec3 direction, vec3 n, vec3 face) {
    vec3 l = reflect(direction, n);
    return dot(l, face) < 0.0 ? reflect(l, face) : l;
}

// Gives the light that the path takes from a hit, and turns it.
vec3 meet_surface(inout MirrorPath path, Hit hit) {
    vec3 d = path.ray.direction;
    vec3 position = path.ray.origin + hit.distance * d;
    path.width += 0.5 * sqrt(path.blur) * hit.distance;
    HitPoint point = read_point(hit);
    HitMaterial material = read_material(point, path.width);
    vec3 face = faceforward(point.face, d, point.face);
    path.blur += min(square(path.width * point.curvature), 0.1);
    ShadedHit shaded = shade_hit(point, material, position, -d, path.blur);

    bool last = ++path.hits == MOST_HITS;
    float transmission = material.transmission * (1.0 - material.metallic);
    bool polished = material.opacity == 1.0 && transmission == 0.0 && material.roughness < 0.5;
    bool mirrors = polished && !last && max3(path.throughput * shaded.mirror_albedo) > FAINTEST;
    vec3 light = path.throughput * material.opacity * (shaded.light + (mirrors ? vec3(0.0) : shaded.mirrored));

    bool solid = (point.flags & SOLID_WALL) != 0;
    bool leaving = solid && dot(point.face, d) > 0.0;
    vec3 clear = transmission * wall_tint(material.base_color, solid, material.ior, material.specular, saturate(-dot(d, shaded.normal)));
    vec3 passed = mix(vec3(1.0), clear * exp(-material.absorption * (leaving ? hit.distance : 0.0)), material.opacity);
    path.throughput *= mirrors ? shaded.mirror_albedo : passed;
    float alpha = max(square(material.roughness), MIN_ALPHA);
    vec3 bent = refract(d, shaded.normal, leaving ? material.ior : 1.0 / max(material.ior, 1.0));
    // One ray stands for the whole lobe. Were it drawn at random, a mirror would show the noise.
    path.ray.direction = mirrors ? mirror_above(d, shaded.normal, face) : solid && bent != vec3(0.0) ? bent : d;
    path.ray.origin = position + (mirrors ? face : -face) * clearance(position);
    path.blur += square(alpha) * float(mirrors || solid);
    if (last || max3(path.throughput) <= FAINTEST) {
        light += path.throughput * shaded.around;
        path.throughput = vec3(0.0);
    }
    return light;
}
