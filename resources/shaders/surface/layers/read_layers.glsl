// A part of surface/read_surface.glsl. The maps are read here, before any fragment is discarded, as mip levels need.

// An anisotropy map holds a direction and a strength.
vec3 read_anisotropy_map() {
#ifdef HAS_ANISOTROPY_MAP
    return ANISOTROPY_MAP.rgb * vec3(2.0, 2.0, 1.0) - vec3(1.0, 1.0, 0.0);
#else
    return vec3(1.0, 0.0, 1.0);
#endif
}

// The base's normal map does not reach the coat.
vec3 read_clearcoat_normal(Surface s) {
#ifdef HAS_CLEARCOAT_NORMAL_MAP
    return bend_normal(s, CLEARCOAT_NORMAL_MAP.xyz, vec2(material.clearcoat_normal_strength));
#else
    return s.normal;
#endif
}

void read_layers(inout Surface s) {
    Layers layers;
    layers.clearcoat = material.clearcoat * CLEARCOAT_MAP;
    layers.clearcoat_alpha = filter_alpha(material.clearcoat_roughness * CLEARCOAT_ROUGHNESS_MAP, s.blur);
    layers.clearcoat_n = face_camera(read_clearcoat_normal(s), s.v);
    layers.sheen_color = material.sheen_color * SHEEN_COLOR_MAP.rgb;
    layers.sheen_roughness = material.sheen_roughness * SHEEN_ROUGHNESS_MAP;
    layers.transmission = material.transmission * TRANSMISSION_MAP;
    layers.thickness = material.thickness * THICKNESS_MAP * vertex_scale;
    vec2 film = material.iridescence_thickness;
    layers.film_thickness = mix(film.x, film.y, IRIDESCENCE_THICKNESS_MAP);
    layers.iridescence = layers.film_thickness > 0.0 ? material.iridescence * IRIDESCENCE_MAP : 0.0;

    vec3 texel = read_anisotropy_map();
    vec2 turn = unit_circle(material.anisotropy_rotation);
    layers.anisotropy = material.anisotropy * texel.z;
    layers.grain = s.tangents * vec3(mat2(turn, -turn.y, turn.x) * texel.xy, 0.0);
    s.layers = layers;

    if (CLEARCOAT) s.emission *= 1.0 - layers.clearcoat * F_Schlick(vec3(f0_of(1.5)), dot(layers.clearcoat_n, s.v));
}
