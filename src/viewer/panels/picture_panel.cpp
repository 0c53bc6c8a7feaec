#include <bit>

#include "core/files.hpp"
#include "viewer/commands.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/camera.hpp"

namespace burnish {
namespace {

void edit_view(App& app) {
    const Form form = app.settings_form();
    form("view");
    if (app.settings().view.kind == View::prefiltered) form("view_level", {.label = "Level", .range = {0, 8}});
    if (app.settings().view.kind == View::shadow_map) {
        const int count = app.canvas.frame().stats.shadow_maps;
        row_label("Map", find_field(settings_fields(), "view_shadow_map").help);
        combo("map", app.settings().view.shadow_map, count,
              [&](int i) { return fmt::format("{} of {}", i + 1, count); });
        if (count == 0) paragraph("No light casts a shadow.");
    }
    form("quality");
    if (app.settings().picture.quality == Quality::realtime) form("at_rest");
}

void edit_post_processing(App& app) {
    const Form form = app.settings_form();
    form("exposure", {.range = {-8, 8}});
    row_label("", "Sets the exposure from the picture's histogram");
    if (wide_button("Meter")) {
        app.settings().post.exposure = 0;
        app.settings().post.auto_exposure = true;
    }
    form("tonemap", {.label = "Tone map"});
    if (app.settings().post.tonemap == ToneMap::reinhard) form("white_point");
    float& gamma = app.settings().post.gamma;
    int encoding = gamma > 0 ? 1 : 0;
    row_label("Encoding", "The sRGB curve, or a plain power");
    if (combo("encoding", encoding, 2, [](int i) { return i == 0 ? "sRGB" : "Gamma"; }))
        gamma = encoding == 0 ? 0 : 2.2F;
    if (gamma > 0) form("gamma", {.range = {0.5F, 4}});
    form("bloom");
    if (app.settings().post.bloom) {
        form("bloom_strength");
        form("bloom_threshold", {.range = {0, 10}});
    }
    form("dither");
}

void edit_grading(App& app) {
    const Form form = app.settings_form();
    form("white_balance", {.range = {2500, 12000}});
    form("contrast", {.range = {0.5F, 2}});
    form("saturation", {.range = {0, 2}});
    form("vignette");
    edit_file_setting(app, "lut", "LUT", [](const Path& file) { return extension_of(file) == ".cube"; });
    form("false_color", {.label = "False colour"});
}

// The field of view and the focal length are one thing, so each shows what the other makes it.
void edit_lens(CameraSettings& camera) {
    float fov = field_of_view(camera);
    if (edit_value(find_field(settings_fields(), "fov"), fov, {.label = "Field of view", .range = {5, 120}})) {
        camera.fov = fov;
        camera.focal_length = 0;
    }
    float millimetres = focal_length_of(fov);
    if (edit_value(find_field(settings_fields(), "focal_length"), millimetres, {.range = {8, 200}}))
        camera.focal_length = millimetres;
}

void edit_place(App& app) {
    Settings& settings = app.settings();
    const Stage& stage = app.document.stage();
    const Form form = app.settings_form();
    if (form("fill")) frame_scene(settings, stage);
    CameraSettings fixed = as_fixed_orbit(stage, settings);
    if (edit_value(find_field(settings_fields(), "orbit"), fixed.orbit, {.step = 0.5F})) {
        if (settings.camera.use_eye) pin_camera(settings, stage);
        settings.camera.orbit = fixed.orbit;
    }
    // Rounding leaves a trace where a coordinate is zero.
    const double grain = std::exp2(std::floor(std::log2(1e-5 * fixed.distance)));
    dvec3 eye = glm::round((fixed.target + dvec3(fixed.distance * orbit_axes(fixed.orbit)[2])) / grain) * grain + 0.0;
    dvec3 target = glm::round(fixed.target / grain) * grain + 0.0;
    const RowStyle style{.step = 0.004F * stage.radius};
    bool moved = edit_value(find_field(settings_fields(), "eye"), eye, style);
    moved |= edit_value(find_field(settings_fields(), "target"), target, style);
    if (moved) place_camera(settings, stage, eye, target);
}

void edit_frame(App& app) {
    const Form form = app.settings_form();
    form("shift", {.range = {-1, 1}});
    row_label("", "Looks level from the same place, and shifts the lens to keep the target in view");
    ImGui::BeginDisabled(!can_level(app.document.stage(), app.document.shot().settings));
    if (wide_button("Make verticals upright")) level_camera(app.settings(), app.document.stage());
    ImGui::EndDisabled();
    row_label("Export frame", "Show the frame that will be exported");
    if (bool shown = app.settings().view.show_frame; toggle("frame", shown)) toggle_frame(app);
    if (!app.settings().view.show_frame) return;
    form("width", {.step = 4});
    form("height", {.step = 4});
}

void edit_camera(App& app) {
    Settings& settings = app.settings();
    const std::vector<Camera>& cameras = app.scene().cameras;
    int mode = settings.camera.index >= 0 ? settings.camera.index + 2 : int(app.ui.flying);
    const auto title_of = [&](int i) -> std::string {
        if (i < 2) return i == 0 ? "Orbit" : "Fly";
        return cameras[i - 2].name.empty() ? fmt::format("Camera {}", i - 2) : cameras[i - 2].name;
    };
    row_label("Camera", "What a drag does, or one of the file's own cameras");
    if (combo("camera", mode, int(cameras.size()) + 2, title_of)) {
        if (mode < 2) pin_camera(settings, app.document.stage());
        settings.camera.index = mode < 2 ? -1 : mode - 2;
        app.ui.flying = mode == 1;
    }
    const Form form = app.settings_form();
    form("fstop", {.label = "F-number", .range = {0, 16}});
    if (settings.camera.fstop > 0) form("focus", {.range = {0, 10 * app.document.stage().radius}});
    if (settings.camera.index < 0) {
        form("projection");
        edit_lens(settings.camera);
        edit_place(app);
        form("frame_subject", {.label = "Find the subject"});
    }
    form("guess", {.label = "Guess from names"});
    edit_frame(app);
}

// One of the powers of two from `least` to `most`.
void choose_power_of_two(App& app, const char* name, const char* label, int least, int most) {
    const Field<Settings>& setting = find_field(settings_fields(), name);
    const auto index_of = [&](int value) { return int(std::bit_width(unsigned(value / least))) - 1; };
    int index = index_of(std::get<int>(setting.get(app.settings())));
    row_label(label, setting.help);
    if (combo(name, index, index_of(most) + 1, [&](int i) { return std::to_string(least << i); })) {
        setting.set(app.settings(), least << index);
    }
}

void edit_effects(App& app) {
    const Form form = app.settings_form();
    form("shadows");
    if (app.settings().transport.shadows) choose_power_of_two(app, "shadow_size", "Shadow map size", 64, 4096);
    form("ao", {.label = "Occlusion"});
    if (app.settings().transport.global_illumination) {
        form("bounce", {.label = "Bounce light"});
        form("reflections");
    }
    choose_power_of_two(app, "msaa", "MSAA", 1, 8);
    form("specular_aa", {.label = "Specular AA"});
    form("lod", {.label = "Levels of detail"});
    form("samples", {.step = 0.5F});
    form("max_bounces", {.label = "Traced bounces", .range = {1, 64}});
    form("denoiser");
    form("unbiased");
}

}  // namespace

void draw_picture_panel(App& app) {
    edit_view(app);
    if (section("Post-processing")) edit_post_processing(app);
    if (section("Grading", false)) edit_grading(app);
    if (section("Camera")) edit_camera(app);
    if (section("Effects")) edit_effects(app);
}

}  // namespace burnish
