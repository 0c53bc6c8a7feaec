#include "scene/lights/light.hpp"

namespace burnish {

const Fields<Light>& light_fields() {
    using L = Light;
    static const Fields<L> fields = {
        field(&L::type, choice("type", "The kind of source", {"point", "directional", "spot", "sphere", "rectangle"})),
        field(&L::enabled, {"enabled", "The switch"}),
        field(&L::color, {"color", "Linear colour", 0, 1, Hint::color}),
        field(&L::intensity, {"intensity", "The irradiance at 1 m", 0, 1e12, Hint::logarithmic}),
        field(&L::position, {"position", "Where it is"}),
        field(&L::direction, {"direction", "The way its light travels"}),
        field(&L::shadow, {"shadow", "Cast shadows"}),
        field(&L::visible, {"visible", "Draw the source as a glowing shape"}),
        field(&L::radius, {"radius", "A sphere's radius", 1e-6, 1e6, Hint::logarithmic}),
        field(&L::size, {"size", "A rectangle's width and height", 1e-6, 1e6, Hint::logarithmic}),
        field(&L::angular_radius, {"angular_radius", "A directional light's size in degrees", 0, 45}),
        field(&L::falloff, choice("falloff", "How a point or spot light fades with distance",
                                  {"physical", "polynomial", "linear", "film"})),
        field(&L::range, {"range", "Where the physical falloff ends; 0 for never", 0, 1e9, Hint::logarithmic}),
        field(&L::polynomial, {"polynomial", "c0, c1 and c2 of 1 / (c0 + c1 d + c2 d^2)", 0, 1e6}),
        field(&L::linear, {"linear", "Where the linear falloff starts and ends", 0, 1e9}),
        field(&L::film_distance,
              {"film_distance", "Where the film falloff's two curves meet", 1e-6, 1e9, Hint::logarithmic}),
        field(&L::film_value, {"film_value", "The film falloff at film_distance", 1e-6, 1e6, Hint::logarithmic}),
        field(&L::film_max, {"film_max", "The film falloff at the light", 1e-6, 1e6, Hint::logarithmic}),
        field(&L::film_exponent, {"film_exponent", "The film falloff's power beyond film_distance", 0, 8}),
        field(&L::cone, choice("cone", "How a spot light fades with angle", {"smooth", "cosine-power"})),
        field(&L::inner_angle, {"inner_angle", "Degrees from the axis at which a smooth cone starts to fade", 0, 90}),
        field(&L::outer_angle, {"outer_angle", "Degrees from the axis at which a cone ends", 0, 90}),
        field(&L::cone_exponent, {"cone_exponent", "The power of either cone", 0, 256, Hint::logarithmic}),
    };
    return fields;
}

mat3 rectangle_axes(vec3 direction) {
    const vec3 level = glm::cross(vec3(0, 1, 0), direction);
    const vec3 width = glm::length(level) > 1e-4F ? glm::normalize(level) : vec3(1, 0, 0);
    return {width, glm::cross(direction, width), direction};
}

const std::vector<RangePreset>& range_presets() {
    static const std::vector<RangePreset> presets = {
        {7, {1, 0.7F, 1.8F}},        {13, {1, 0.35F, 0.44F}},     {20, {1, 0.22F, 0.20F}},
        {32, {1, 0.14F, 0.07F}},     {50, {1, 0.09F, 0.032F}},    {65, {1, 0.07F, 0.017F}},
        {100, {1, 0.045F, 0.0075F}}, {160, {1, 0.027F, 0.0028F}}, {200, {1, 0.022F, 0.0019F}},
        {325, {1, 0.014F, 0.0007F}}, {600, {1, 0.007F, 0.0002F}}, {3250, {1, 0.0014F, 0.000007F}},
    };
    return presets;
}

}  // namespace burnish
