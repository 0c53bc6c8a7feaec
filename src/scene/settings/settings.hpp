#pragma once

#include "scene/materials/shading.hpp"

namespace burnish {

enum class Background { environment, blurred, none, color };
enum class Quality { realtime, reference, high };
enum class Denoiser { automatic, oidn, builtin };
enum class AtRest { automatic, high, realtime };
enum class CameraProjection { perspective, orthographic };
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
    error,
    wireframe,
    uv_checker
};

// Which environment to load.
struct EnvironmentSettings {
    std::string name;
    bool gamma = false;

    bool operator==(const EnvironmentSettings&) const = default;
};

// How its light falls on the stage.
struct LightingSettings {
    float rotation = 0;
    float intensity = 1;
    int key_lights = 4;
    bool follows_camera = false;  // Workspace::compose() turns it into a rotation

    bool operator==(const LightingSettings&) const = default;
};

struct AtmosphereSettings {
    float haze = 0;

    bool operator==(const AtmosphereSettings&) const = default;
};

struct BackgroundSettings {
    Background kind = Background::environment;
    vec3 color{0.5F};
    float blur = 0.35F;
    bool projected = false;
    std::string backplate;
    bool is_matte = false;  // no setting: see with_matte()

    bool operator==(const BackgroundSettings&) const = default;
};

struct CameraSettings {
    int index = -1;
    vec2 orbit{0, 0};
    float distance = 0;
    bool use_target = false;
    dvec3 target{0};
    vec2 framing{0};
    float fov = 35;
    CameraProjection projection = CameraProjection::perspective;
    float fstop = 0;
    float focus = 0;
    float fill = 0;
    bool use_eye = false;
    dvec3 eye{0};
    float focal_length = 0;
    vec2 shift{0};
    float pixel_aspect = 1;

    bool operator==(const CameraSettings&) const = default;
};

// What turns a scene into a stage.
struct PoseSettings {
    UpAxis up = UpAxis::y;
    int animation = 0;
    float time = 0;
    std::string variant;
    bool frame_subject = false;
    bool scale_lights = true;
    bool glossy_floor = false;
    bool lines = true;
    bool file_lights = true;
    bool guess = true;

    bool operator==(const PoseSettings&) const = default;
};

struct PictureSettings {
    int width = 1280;
    int height = 720;
    Quality quality = Quality::realtime;
    int samples = 0;
    Denoiser denoiser = Denoiser::automatic;
    bool marks_unlit = false;  // no setting: see with_matte()

    bool operator==(const PictureSettings&) const = default;
};

// The ways that light may take between objects.
struct TransportSettings {
    int max_bounces = 16;
    bool shadows = true;
    bool global_illumination = true;  // the option `ao`: occlusion, and with it bounce and reflections
    bool bounce = true;
    int bounce_rays = 200'000;
    bool reflections = true;
    bool ground = false;
    bool unbiased = false;

    bool operator==(const TransportSettings&) const = default;
};

// How the ground's shadow is retouched.
struct GroundSettings {
    float opacity = 1;
    float softness = 0;

    bool operator==(const GroundSettings&) const = default;
};

// Of real time alone.
struct RasterSettings {
    int msaa = 4;
    int shadow_size = 1024;
    int anisotropic_filtering = 0;
    bool specular_aa = true;
    bool lod = true;
    float lod_error = 0.35F;
    int tile_size = 0;

    bool operator==(const RasterSettings&) const = default;
};

// The white balance that changes nothing.
constexpr float neutral_kelvin = 6500;

// From radiance to the display.
struct PostSettings {
    bool bloom = true;
    float bloom_strength = 0.06F;
    float bloom_threshold = 1.5F;
    float exposure = 0;
    ToneMap tonemap = ToneMap::neutral;
    float white_point = 4;
    float gamma = 0;
    bool dither = true;
    bool auto_exposure = false;
    float white_balance = neutral_kelvin;
    float contrast = 1;
    float saturation = 1;
    float vignette = 0;
    std::string lut;
    bool false_color = false;

    float gain() const { return std::exp2(exposure); }
    bool is_graded() const { return white_balance != neutral_kelvin || contrast != 1 || saturation != 1; }

    bool operator==(const PostSettings&) const = default;
};

struct SplitSettings {
    bool enabled = false;
    float position = 0.5F;
    Shading shading{.model = Model::blinn_phong};

    bool operator==(const SplitSettings&) const = default;
};

struct ViewSettings {
    View kind = View::final;
    float level = 0;
    int shadow_map = 0;
    AtRest at_rest = AtRest::automatic;
    bool show_frame = false;

    bool operator==(const ViewSettings&) const = default;
};

// Everything about a picture that is not the scene. A cache keeps the parts that it was made from as its key, so a new
// setting cannot be left out of one. settings.cpp gives each member its public name, range and help.
struct Settings {
    EnvironmentSettings environment;
    LightingSettings lighting;
    BackgroundSettings background;
    CameraSettings camera;
    PoseSettings pose;
    PictureSettings picture;
    TransportSettings transport;
    RasterSettings raster;
    PostSettings post;
    Shading shading;
    SplitSettings split;
    ViewSettings view;
    AtmosphereSettings atmosphere;
    GroundSettings ground;

    bool operator==(const Settings&) const = default;
};

const Fields<Settings>& settings_fields();

// Sets one by name from text, as --set does. Throws UsageError.
void apply_setting(Settings& settings, std::string_view name, std::string_view text);

}  // namespace burnish
