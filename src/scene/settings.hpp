#pragma once

#include "scene/shading.hpp"

namespace burnish {

enum class Background { environment, blurred, none, color };
enum class Quality { realtime, reference };
enum class ToneMap { neutral, agx, aces, reinhard, exponential, none };
enum class UpAxis { y, z, x, minus_y, minus_z, minus_x };
enum class View {
    final,
    bloom,
    irradiance,
    prefiltered,
    brdf_lut,
    albedo,
    normal,
    roughness,
    metallic,
    occlusion,
    emission,
    direct,
    indirect,
    depth,
    shadow_map,
    d,
    g,
    f,
    error
};

// Everything about a picture that is not the scene. settings.cpp gives each one's name, range and help.
struct Settings {
    std::string env;
    float env_rotation = 0;
    float env_intensity = 1;
    bool env_gamma = false;
    int key_lights = 4;
    Background background = Background::environment;
    vec3 background_color{0.5F};
    float background_blur = 0.35F;

    int camera = -1;
    vec2 orbit{0, 0};
    float distance = 0;
    bool use_target = false;
    dvec3 target{0};
    vec2 framing{0};
    float fov = 35;
    UpAxis up = UpAxis::y;

    int animation = 0;
    float time = 0;
    std::string variant;

    int width = 1280;
    int height = 720;
    int msaa = 4;
    Quality quality = Quality::realtime;
    int samples = 0;
    int max_bounces = 16;

    bool shadows = true;
    int shadow_size = 1024;
    bool ao = true;
    bool bounce = true;
    int bounce_rays = 200'000;
    bool reflections = true;
    bool ground = false;
    bool specular_aa = true;
    bool lod = true;
    float lod_error = 0.35F;

    bool bloom = true;
    float bloom_strength = 0.06F;
    float bloom_threshold = 1.5F;
    float exposure = 0;
    ToneMap tonemap = ToneMap::neutral;
    float white_point = 4;
    float gamma = 0;
    bool dither = true;

    Shading shading;
    bool split = false;
    float split_position = 0.5F;
    Shading split_shading{.model = Model::blinn_phong};

    View view = View::final;
    float view_level = 0;
    int view_shadow_map = 0;

    bool operator==(const Settings&) const = default;
};

const Fields<Settings>& settings_fields();

// Sets one by name from text, as --set does. Throws UsageError.
void apply_setting(Settings& settings, std::string_view name, std::string_view text);

}  // namespace burnish
