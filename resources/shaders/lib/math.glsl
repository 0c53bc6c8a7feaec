const float PI = 3.14159265;
const float GOLDEN_ANGLE = 2.39996323;
const float HALF_MAX = 65504.0;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
vec3 saturate(vec3 x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
float pow5(float x) { return square(square(x)) * x; }
float max3(vec3 v) { return max(v.x, max(v.y, v.z)); }
float min3(vec3 v) { return min(v.x, min(v.y, v.z)); }
float luminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }

// Zero stays zero.
vec3 safe_normalize(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

// An orthonormal frame whose third column is z (Duff et al. 2017).
mat3 frame_about(vec3 z) {
    float s = z.z >= 0.0 ? 1.0 : -1.0;
    float a = -1.0 / (s + z.z);
    float b = z.x * z.y * a;
    return mat3(1.0 + s * z.x * z.x * a, s * b, -s * z.x, b, s + z.y * z.y * a, -z.y, z);
}

vec2 unit_circle(float angle) { return vec2(cos(angle), sin(angle)); }

// Interleaved gradient noise (Jimenez 2014).
float gradient_noise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}
