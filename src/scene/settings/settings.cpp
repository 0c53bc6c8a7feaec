#include "scene/settings/settings.hpp"

#include "core/limits.hpp"

namespace burnish {

const Fields<Settings>& settings_fields() {
    using S = Settings;
    static const Fields<S> all = [] {
        Fields<S> fields = {
            field(&S::environment, &EnvironmentSettings::name,
                  {.name = "env",
                   .help = "A preset, a file, none (black) or white; empty for the default",
                   .hint = Hint::file}),
            field(&S::lighting, &LightingSettings::rotation,
                  {"env_rotation", "Turns the environment about +Y, in degrees"}),
            field(&S::lighting, &LightingSettings::follows_camera,
                  {"env_follows_camera", "Also turn the environment with the camera, from an azimuth of 30 degrees"}),
            field(&S::lighting, &LightingSettings::intensity,
                  {"env_intensity", "Scales the environment's light", 0, 1e6, Hint::logarithmic}),
            field(&S::environment, &EnvironmentSettings::gamma,
                  {"env_gamma", "Apply the gamma that an sIBL set asks for"}),
            field(&S::lighting, &LightingSettings::key_lights,
                  {"key_lights", "The most suns and lamps to take out of the panorama", 0, 4}),
            field(&S::background, &BackgroundSettings::kind,
                  choice("background", "What is behind the scene; none is transparent",
                         {"environment", "blurred", "none", "color"})),
            field(&S::background, &BackgroundSettings::color,
                  {"background_color", "The plain background, in sRGB", 0, 1, Hint::srgb_color}),
            field(&S::background, &BackgroundSettings::blur,
                  {"background_blur", "The blurred background's roughness", 0, 1}),
            field(&S::background, &BackgroundSettings::projected,
                  {"background_projected", "Lay the panorama's ground flat under the scene"}),
            field(&S::background, &BackgroundSettings::backplate,
                  {.name = "backplate", .help = "A picture that fills the frame behind the scene", .hint = Hint::file}),

            field(
                &S::atmosphere, &AtmosphereSettings::haze,
                {"haze", "The share of light that the air scatters in each unit of length", 0, 1e6, Hint::logarithmic}),

            field(&S::camera, &CameraSettings::index,
                  {"camera", "The file's camera to look through, from 0; -1 orbits", -1, 1e6}),
            field(&S::camera, &CameraSettings::orbit,
                  {"orbit", "Azimuth and elevation in degrees; 0,0 looks along -Z"}),
            field(&S::camera, &CameraSettings::distance,
                  {"distance", "From the camera to its target; 0 frames the scene whole", 0, 1e12}),
            field(&S::camera, &CameraSettings::use_target,
                  {"use_target", "Orbit about target, not the middle of the scene"}),
            field(&S::camera, &CameraSettings::target, {"target", "The point to look at and orbit about"}),
            field(&S::camera, &CameraSettings::use_eye, {"use_eye", "Look from eye, whatever the orbit and distance"}),
            field(&S::camera, &CameraSettings::eye, {"eye", "Where the camera stands", -1e12, 1e12}),
            field(
                &S::camera, &CameraSettings::fill,
                {"fill", "Centre the subject's outline, and give it this share of the frame; 0 fits its bounds", 0, 1}),
            field(&S::camera, &CameraSettings::framing,
                  {"framing", "With a target and no distance, the width and height to show around it", 0, 1e12}),
            field(&S::camera, &CameraSettings::fov, {"fov", "The vertical field of view in degrees", 0.1, 170}),
            field(
                &S::camera, &CameraSettings::focal_length,
                {"focal_length", "In millimetres, on a frame 24 mm high; 0 goes by fov", 0, 10000, Hint::logarithmic}),
            field(&S::camera, &CameraSettings::shift,
                  {"shift", "Moves the frame right and up without turning the camera, in frame heights", -10, 10}),
            field(&S::camera, &CameraSettings::pixel_aspect,
                  {"pixel_aspect", "A pixel's width over its height", 0.01, 100, Hint::logarithmic}),
            field(&S::camera, &CameraSettings::projection,
                  choice("projection", "Of the orbiting camera", {"perspective", "orthographic"})),
            field(&S::camera, &CameraSettings::fstop,
                  {"fstop", "The f-number, on a frame 24 mm high; 0 keeps everything sharp", 0, 1e6}),
            field(&S::camera, &CameraSettings::focus,
                  {"focus", "The depth that is sharp; 0 focuses on the target", 0, 1e12}),
            field(&S::pose, &PoseSettings::up,
                  choice("up", "The axis of the model that points up", {"y", "z", "x", "-y", "-z", "-x"})),

            field(&S::pose, &PoseSettings::animation,
                  {"animation", "The animation to pose, from 0; -1 for none", -1, 1e6}),
            field(&S::pose, &PoseSettings::time, {"time", "Seconds into the animation", 0, 1e9}),
            field(&S::pose, &PoseSettings::variant, {"variant", "The material variant to show, by name or number"}),
            field(&S::pose, &PoseSettings::frame_subject,
                  {"frame_subject",
                   "Leave strays, a huge floor and a sky dome out of the framing; on by default for models"}),
            field(&S::pose, &PoseSettings::scale_lights,
                  {"scale_lights", "Dim a glTF file's lights where their candelas and lux would burn the picture"}),
            field(
                &S::pose, &PoseSettings::guess,
                {"guess",
                 "Go by a model's names and exporter: hide colliders and coarser levels of detail, and mend colours"}),
            field(&S::pose, &PoseSettings::glossy_floor,
                  {"glossy_floor", "Stand the scene on a black floor that mirrors it"}),
            field(&S::pose, &PoseSettings::lines, {"lines", "Draw the model's line primitives"}),
            field(&S::pose, &PoseSettings::file_lights, {"file_lights", "Use the lights that the inputs bring"}),

            field(&S::picture, &PictureSettings::width, {"width", "Of the picture, in pixels", 1, limits::output_side}),
            field(&S::picture, &PictureSettings::height,
                  {"height", "Of the picture, in pixels", 1, limits::output_side}),
            field(&S::view, &ViewSettings::show_frame,
                  {"show_frame", "The viewer keeps width and height, and shows the frame that will be exported"}),
            field(&S::raster, &RasterSettings::msaa, {"msaa", "Samples a pixel, capped by the driver", 1, 8}),
            field(&S::picture, &PictureSettings::quality,
                  choice("quality", "Rasterised, path traced, or path traced and denoised",
                         {"realtime", "reference", "high"})),
            field(&S::picture, &PictureSettings::samples,
                  {"samples",
                   "Frames or paths averaged, or the most paths in high quality; 0 for the quality's default", 0, 1e6}),
            field(&S::picture, &PictureSettings::denoiser,
                  choice("denoiser", "Of high quality; auto is Open Image Denoise where it is installed",
                         {"auto", "oidn", "builtin"})),
            field(&S::view, &ViewSettings::at_rest,
                  choice("at_rest",
                         "What real time becomes in the viewer when the camera rests; auto is high where that takes a "
                         "few seconds",
                         {"auto", "high", "realtime"})),
            field(&S::transport, &TransportSettings::max_bounces, {"max_bounces", "The longest traced path", 1, 1024}),
            field(&S::transport, &TransportSettings::unbiased,
                  {"unbiased", "Path trace with no clamping, roughening, cached light or shadow rays through glass"}),

            field(&S::transport, &TransportSettings::shadows,
                  {"shadows", "Shadows from lights and from the panorama's key lights"}),
            field(&S::raster, &RasterSettings::shadow_size,
                  {"shadow_size", "Texels along a shadow map's side", 64, 4096}),
            field(&S::transport, &TransportSettings::global_illumination,
                  {"ao", "Objects block and bounce ambient light"}),
            field(&S::transport, &TransportSettings::bounce,
                  {"bounce", "With ao, trace distant occlusion and bounce light for still geometry"}),
            field(&S::transport, &TransportSettings::bounce_rays,
                  {"bounce_rays", "The rays that bounce traces", 1000, 1e8, Hint::logarithmic}),
            field(&S::transport, &TransportSettings::reflections,
                  {"reflections", "With ao, shiny objects mirror each other"}),
            field(&S::transport, &TransportSettings::ground,
                  {"ground", "A floor that shows only shadows; on by default under a lone model"}),
            field(&S::ground, &GroundSettings::opacity, {"shadow_opacity", "Of the ground's shadow", 0, 1}),
            field(&S::ground, &GroundSettings::softness,
                  {"shadow_softness", "Blurs the ground's shadow; 0 leaves it as the light casts it", 0, 1}),
            field(&S::raster, &RasterSettings::anisotropic_filtering,
                  {"anisotropic_filtering",
                   "The most samples for a texture seen aslant; 0 is 8 on a GPU and 1 in software", 0, 16}),
            field(&S::raster, &RasterSettings::specular_aa,
                  {"specular_aa", "Widen highlights that are smaller than a pixel"}),
            field(&S::raster, &RasterSettings::lod,
                  {"lod", "Draw simpler meshes where the difference is under lod_error"}),
            field(&S::raster, &RasterSettings::lod_error,
                  {"lod_error", "How far a simpler mesh may stray, in pixels", 0.01, 16}),

            field(&S::raster, &RasterSettings::tile_size,
                  {"tile_size", "Real time draws a larger picture in tiles; 0 for what the GPU allows", 0,
                   limits::output_side}),

            field(&S::post, &PostSettings::bloom, {"bloom", "A glow around what is bright"}),
            field(&S::post, &PostSettings::bloom_strength,
                  {"bloom_strength", "The share of the bright light that glows", 0, 1}),
            field(&S::post, &PostSettings::bloom_threshold,
                  {"bloom_threshold", "The exposed radiance at which the glow starts", 0, 100, Hint::logarithmic}),
            field(&S::post, &PostSettings::exposure, {"exposure", "In stops", -40, 40}),
            field(&S::post, &PostSettings::auto_exposure,
                  {"auto_exposure", "Meter the picture, and add exposure to the result"}),
            field(&S::post, &PostSettings::white_balance,
                  {"white_balance", "The colour temperature that comes out white, in kelvins", 2000, 25000,
                   Hint::logarithmic}),
            field(&S::post, &PostSettings::contrast, {"contrast", "Scales the stops from middle grey", 0.25, 4}),
            field(&S::post, &PostSettings::saturation, {"saturation", "0 is black and white", 0, 4}),
            field(&S::post, &PostSettings::vignette,
                  {"vignette", "The share of their light that the corners lose", 0, 1}),
            field(&S::post, &PostSettings::lut,
                  {.name = "lut", .help = "A .cube file, which acts on display values", .hint = Hint::file}),
            field(&S::post, &PostSettings::false_color, {"false_color", "Show the exposure as bands of colour"}),
            field(&S::post, &PostSettings::tonemap,
                  choice("tonemap", "How radiance is fitted to the display",
                         {"neutral", "agx", "aces", "reinhard", "exponential", "none"})),
            field(&S::post, &PostSettings::white_point,
                  {"white_point", "The luminance that Reinhard's map makes white", 0.1, 1000, Hint::logarithmic}),
            field(&S::post, &PostSettings::gamma, {"gamma", "A plain power to encode with; 0 for sRGB", 0, 10}),
            field(&S::post, &PostSettings::dither, {"dither", "Hide the steps of 8-bit output"}),

            field(
                &S::view, &ViewSettings::kind,
                choice("view", "The picture, or one of its ingredients",
                       {"final",      "bloom",    "irradiance", "prefiltered", "brdf-lut", "albedo",    "normal",
                        "roughness",  "metallic", "occlusion",  "emission",    "direct",   "indirect",  "depth",
                        "shadow-map", "d",        "g",          "f",           "error",    "wireframe", "uv-checker"})),
            field(&S::view, &ViewSettings::level,
                  {"view_level", "The mip level that the prefiltered view shows", 0, 16}),
            field(&S::view, &ViewSettings::shadow_map,
                  {"view_shadow_map", "The shadow-casting light whose map is shown, from 0", 0, 255}),

            field(&S::split, &SplitSettings::enabled,
                  {"split", "Shade the right of the picture with the split_ settings"}),
            field(&S::split, &SplitSettings::position, {"split_position", "Where the divider stands", 0, 1}),
        };
        nest_fields(fields, "", &S::shading, shading_fields());
        Fields<SplitSettings> split;
        nest_fields(split, "split_", &SplitSettings::shading, shading_fields());
        nest_fields(fields, "", &S::split, split);
        return fields;
    }();
    return all;
}

void apply_setting(Settings& settings, std::string_view name, std::string_view text) {
    const Field<Settings>& setting = find_field(settings_fields(), name);
    setting.set(settings, parse_value(setting, text));
}

}  // namespace burnish
