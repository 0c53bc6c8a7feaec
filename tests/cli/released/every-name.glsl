// Every name that release 1.0 promised to BRDF files, with the types that it had. released_test.cpp draws the middle of
// a cube's +Z face from straight ahead, lit from (0.6, 0, 0.8). Each name with another value dims it.

float faults;

void expect(float value, float answer) { faults += abs(value - answer) <= 0.002 * max(abs(answer), 1.0) ? 0.0 : 1.0; }

void expect(vec3 value, vec3 answer) {
    for (int i = 0; i < 3; ++i) expect(value[i], answer[i]);
}

vec3 brdf(Surface s, vec3 l) {
    faults = 0.0;
    const vec3 z = vec3(0.0, 0.0, 1.0);
    expect(s.n, z);
    expect(s.v, z);
    expect(s.NoV, 1.0);
    expect(length(l), 1.0);
    expect(s.position, z);
    mat3 tangents = s.tangents;
    expect(tangents[0], vec3(1.0, 0.0, 0.0));
    expect(tangents[1], vec3(0.0, 1.0, 0.0));
    expect(tangents[2], z);

    const vec3 color = vec3(0.8, 0.4, 0.2);
    expect(s.base_color, color);
    expect(s.metallic, 0.25);
    expect(s.roughness, 0.6);
    expect(s.alpha, 0.36);
    expect(normal_reflectance(s), 0.75 * 0.04 + 0.25 * color);
    expect(body_color(s), 0.75 * 0.96 * color);

    // The distributions take sin² of the angle between n and h, and all take alpha².
    expect(D_GGX(0.2, 0.25), 0.497359);                         // 0.25 / (pi 0.4²)
    expect(D_Beckmann(0.2, 0.25), 0.731873);                    // exp(-1) / (pi 0.25 0.8²)
    expect(V_SmithGGX(0.8, 0.6, 0.25), 0.458937);               // 0.5 / (0.6 sqrt(0.73) + 0.8 sqrt(0.52))
    expect(F_Schlick(vec3(0.04, 0.5, 1.0), 0.5), vec3(0.07, 0.515625, 1.0));
    expect(cosine_power(z, vec3(0.6, 0.0, 0.8), 3.0), 0.512);
    expect(cosine_power(z, -z, 2.0), 0.0);
    expect(exponent_of_alpha(0.5), 6.0);                        // the released example calls it

    const float pi = PI;
    expect(pi, 3.141593);
    expect(saturate(1.5), 1.0);
    expect(saturate(vec3(-1.0, 0.5, 2.0)), vec3(0.0, 0.5, 1.0));
    expect(square(3.0), 9.0);
    expect(pow5(2.0), 32.0);

    // Red says where l points.
    return vec3(1.0 + l.x, 1.0, 1.0) / (PI * (1.0 + faults));
}
