// KHR_materials_transmission: what would be diffuse goes through instead, by a thin wall or a volume.
#include "surface/layers/base.glsl"
#include "surface/layers/volume.glsl"
#include "transparent/behind.glsl"

struct Glass {
    vec3 albedo;
    Passage passage;
    vec3 direction;  // of the camera's ray once it is through
    float alpha;     // of a reflection that would be as blurred
    float inner;     // the share that the far side reflects
};

Glass prepare_glass(Surface s, vec3 albedo) {
    if (!VOLUME_LAYER) {
        return Glass(albedo, Passage(s.position, -s.n, vec3(1.0)), -s.v, thin_wall_alpha(s.alpha, material.ior), 0.0);
    }

    // A facet turns a reflected ray by twice its slope. Each of a volume's two sides turns a ray by ior - 1 times it.
    Passage passage = find_passage(s);
    vec3 direction = leave_volume(s, passage, material.ior);
    float alpha = clamp(s.alpha * (material.ior - 1.0), MIN_ALPHA, 1.0);
    return Glass(albedo * passage.transmittance, passage, direction, alpha, inner_reflectance(s, passage, direction));
}

// GGX's lobe about a direction. Over the whole sphere it integrates to 1.
float lobe_about(vec3 direction, vec3 l, float alpha, float blur) {
    return 0.25 * D_GGX_blurred(0.25 * dot(direction - l, direction - l), square(alpha), blur);
}

// A light behind the glass.
vec3 transmit_light(Surface s, Glass glass, Incident light) {
    light = focus_light(light, glass.direction, glass.direction, glass.alpha);
    float blur = highlight_blur(s.blur, light);
    float lobe = lobe_about(glass.direction, light.l, glass.alpha, blur);
    if (!VOLUME_LAYER) {
        // What a thin wall would scatter to the viewer's side is mirrored back, as in the path tracer.
        lobe += lobe_about(glass.direction, reflect(light.l, s.n), glass.alpha, blur);
        if (dot(s.n, light.l) >= 0.0 || is_shown_behind(s.position, light)) lobe = 0.0;
    }
    // A backdrop that stands in for the sky hides the sky's lamps too.
    float shown = light.sharp >= 0.0 ? unmirrored_share(light, 1.0, sqrt(glass.alpha)) * sky_is_lighting() : 1.0;
    return glass.albedo * (1.0 - glass.inner) * lobe * shown * light.irradiance;
}

// The light that comes through, and the alpha of that and `reflected` together.
vec4 transmit_scene(Surface s, Glass glass, Ambient ambient, vec3 reflected) {
    vec3 start = glass.passage.exit;
    float share = VOLUME_LAYER ? share_before_inclusion(s.position, start - s.position) : 1.0;
    if (share < 1.0) {
        vec3 way = share * (start - s.position);
        vec3 unabsorbed = pow(max(glass.passage.transmittance, 1e-6), vec3(share - 1.0));
        return vec4(glass.albedo * unabsorbed * look_behind(s, s.position, normalize(way), length(way), glass.alpha).light, 1.0);
    }
    float reach = VOLUME_LAYER ? distance_to_scene(start, glass.direction) : 0.0;
    Refracted seen = look_behind(s, start, glass.direction, reach, glass.alpha);
    if (DISPERSION_LAYER) {
        vec3 ior = dispersed_iors(material.ior, material.dispersion);
        for (int c = 0; c < 3; c += 2) {
            vec3 direction = leave_volume(s, glass.passage, ior[c]);
            seen.light[c] = look_behind(s, start, direction, reach, glass.alpha).light[c];
        }
    }

    vec3 through = glass.albedo * (1.0 - glass.inner);
    vec3 echo = vec3(0.0);
    if (VOLUME_LAYER) {
        vec3 back = leave_after_bounce(s, refract(-s.v, s.n, 1.0 / material.ior), glass.passage.normal, material.ior);
        vec3 returned = glass.albedo * glass.inner * glass.passage.transmittance;
        echo = returned * specular_light(back, back, s.roughness, ambient);
    }

    // Alpha can stand only for background that is neither tinted nor bent, and a highlight needs alpha to be seen.
    float straight = pow5(square(saturate(dot(glass.direction, -s.v))));
    float open = seen.open * min3(through) * straight * saturate(1.0 - camera.exposure * max3(reflected + echo));
    return open_to_background(s, vec4(through * seen.light + echo, 1.0), seen, open);
}
