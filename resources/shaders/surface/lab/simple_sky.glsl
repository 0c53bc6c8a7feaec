// The environment as the older models know light: a constant, and one directional light where it is brightest.
#include "surface/environment.glsl"

struct SimpleSky {
    vec3 constant;  // as a radiance
    Incident light;
};

// The two together give the irradiance's mean over the six axes, and its slope along them.
SimpleSky simplify_sky(Ambient ambient) {
    vec3 mean = vec3(0.0);
    mat3 slopes;
    for (int axis = 0; axis < 3; ++axis) {
        vec3 ahead = irradiance(mat3(1.0)[axis]);
        vec3 behind = irradiance(-mat3(1.0)[axis]);
        mean += (ahead + behind) / 6.0;
        slopes[axis] = ahead - behind;
    }
    vec3 l = normalize(vec3(luminance(slopes[0]), luminance(slopes[1]) + 1e-12, luminance(slopes[2])));
    vec3 beam = max(slopes * l, 0.0);
    vec3 rest = max(mean - beam * dot(abs(l), vec3(1.0)) / 6.0, 0.0);
    return SimpleSky((ambient.visibility * rest + ambient.bounce) * ambient.detail,
                     distant_light(l, PI * beam * ambient.visibility * ambient.detail));
}
