#include "workspace/jobs/request.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "content/environment.hpp"
#include "content/looks.hpp"
#include "content/named_edits.hpp"
#include "core/text.hpp"
#include "io/sources/typed_path.hpp"
#include "scene/settings/typed_values.hpp"
#include "scene/staging/framing.hpp"

namespace burnish {
namespace {

// Unwraps `set`, and spells the name as the scene file does.
Assignment normalise(Assignment option) {
    if (setting_name(option.name) == "set") {
        const std::size_t equals = option.value.find('=');
        if (equals == std::string::npos) fail_usage("set takes KEY=VALUE, not '{}'", option.value);
        option = {std::string(trim(option.value.substr(0, equals))), option.value.substr(equals + 1)};
    }
    return {setting_name(option.name), option.value};
}

bool is_whole_number(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// One number gives a square.
void apply_size(Settings& settings, const std::string& text) {
    constexpr std::string_view times_sign = "×";
    std::string lower = lower_case(text);
    if (const std::size_t at = lower.find(times_sign); at != std::string::npos)
        lower.replace(at, times_sign.size(), "x");
    std::ranges::replace(lower, '*', 'x');
    const auto sides = lower.find('x') != std::string::npos ? split(lower, 'x') : split_numbers(lower);
    if (sides.size() > 2 || (sides.size() == 1 && !is_whole_number(sides[0]))) {
        fail_usage("size takes WIDTHxHEIGHT, or one number for a square, not '{}'", text);
    }
    apply_setting(settings, "width", sides.front());
    apply_setting(settings, "height", sides.back());
}

void apply_orbit(Settings& settings, const std::string& text) {
    const auto parts = split_numbers(text);
    if (parts.size() != 2 && parts.size() != 3) fail_usage("orbit takes AZIMUTH,ELEVATION[,DISTANCE], not '{}'", text);
    apply_setting(settings, "orbit", fmt::format("{};{}", parts[0], parts[1]));
    if (parts.size() == 3) apply_setting(settings, "distance", parts[2]);
}

// What an option does to the settings, short of anything that needs the scene.
void apply_to_settings(Settings& settings, const Assignment& option) {
    const auto& [name, value] = option;
    if (name == "hide") {
        if (value.empty()) fail_usage("hide needs a name");
    } else if (name == "material" || (name == "animation" && !is_whole_number(value))) {
        if (value.empty() || value.ends_with('=')) fail_usage("{} needs a name", name);
    } else if (name == "size") {
        apply_size(settings, value);
    } else if (name == "orbit") {
        apply_orbit(settings, value);
    } else if (name == "background") {
        apply_background(settings, value);
        settings.background.backplate.clear();
    } else if (name == "look") {
        apply_look(settings, Look(std::get<int>(parse_value(look_field(), value))));
    } else if (name == "exposure") {
        settings.post.auto_exposure = lower_case(trim(value)) == "auto";
        apply_setting(settings, name, settings.post.auto_exposure ? "0" : value);
    } else if (name == "env") {
        use_environment(settings, typed_environment_name(value));
    } else if (find_field(settings_fields(), name).hint == Hint::file) {
        apply_setting(settings, name, value.empty() ? value : typed_input(value).string());
    } else {
        apply_setting(settings, name, value);
        if (name == "msaa" && !std::has_single_bit(unsigned(settings.raster.msaa))) {
            fail_usage("msaa takes 1, 2, 4 or 8, not '{}'", value);
        }
    }
    give_way_to(name, settings.camera);
}

int find_animation(const Scene& scene, const std::string& name) {
    std::vector<std::string> names;
    for (const auto& animation : scene.animations) names.push_back(animation->name);
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return int(found - names.begin());
    const auto alike = std::ranges::find(names, lower_case(name), lower_case);
    if (lower_case(name) == "none") return -1;
    if (alike != names.end()) return int(alike - names.begin());
    fail("the input has no animation named '{}'{}", name, suggestion(name, names));
}

bool is_look(const Assignment& option) {
    return normalise(option).name == "look";
}

// An input has no place among the options, so no look comes after it.
void keep_input_panorama(Settings& settings, const Request& request) {
    for (const std::string& input : request.inputs) {
        if (classify_input(input) == InputKind::environment) use_environment(settings, input);
    }
}

void warn_of_overridden(const Assignment& look, const std::vector<Assignment>& earlier, const Monitor& monitor) {
    const auto settings_of = [](std::vector<Assignment> options) { return preview_settings({{}, std::move(options)}); };
    for (const Assignment& option : earlier) {
        if (is_look(option) || settings_of({option, look}) == settings_of({look, option})) continue;
        monitor.warn("the look overrides {}, which came before it; give the look first", option_name(option.name));
    }
}

}  // namespace

void apply_option(Project& project, const Assignment& option, const LoadContext& context) {
    const Assignment plain = normalise(option);
    Settings settings = project.settings;
    apply_to_settings(settings, plain);
    if (plain.name == "material") apply_material(project.scene, plain.value, context);
    if (plain.name == "hide") hide_named(project.scene, plain.value);
    if (plain.name == "animation") {
        if (!is_whole_number(plain.value)) settings.pose.animation = find_animation(project.scene, plain.value);
        if (const auto count = std::ssize(project.scene.animations); settings.pose.animation >= count) {
            fail("there is no animation {}: the scene has {}, numbered from 0", settings.pose.animation, count);
        }
    }
    project.settings = std::move(settings);
}

Settings preview_settings(const Request& request) {
    Settings settings;
    for (const Assignment& option : request.options) apply_to_settings(settings, normalise(option));
    return settings;
}

bool sets_size(const Request& request) {
    return std::ranges::any_of(request.options, [](const Assignment& option) {
        const std::string name = normalise(option).name;
        return name == "size" || name == "width" || name == "height";
    });
}

Path scene_file_of(const Request& request) {
    Path file;
    for (const std::string& input : request.inputs) {
        if (classify_input(input) == InputKind::scene_file) file = input;
    }
    return file;
}

std::string setting_name(std::string option) {
    std::ranges::replace(option, '-', '_');
    return lower_case(option);
}

std::string option_name(std::string setting) {
    std::ranges::replace(setting, '_', '-');
    return setting;
}

void add_option(Project& project, Request& asked, const Assignment& option, const LoadContext& context) {
    const Assignment plain = normalise(option);
    apply_option(project, plain, context);
    std::erase_if(asked.options, [&](const Assignment& earlier) { return normalise(earlier).name == plain.name; });
    asked.options.push_back(plain);

    // So low an exposure is meant for lights in candelas as they are.
    constexpr float compensating_stops = -3;
    const auto sets_scale = [](const Assignment& other) { return normalise(other).name == "scale_lights"; };
    if (plain.name == "exposure" && std::ranges::none_of(asked.options, sets_scale) &&
        std::ranges::none_of(asked.inputs, is_scene_file)) {
        project.settings.pose.scale_lights = project.settings.post.exposure > compensating_stops;
    }
}

void warn_of_idle_options(const CameraSettings& camera, const std::vector<Assignment>& options,
                          const Monitor& monitor) {
    static const std::set<std::string> of_orbit{"orbit",      "distance", "target", "use_target", "framing",     "fov",
                                                "projection", "fill",     "eye",    "use_eye",    "focal_length"};
    for (const Assignment& option : options) {
        const std::string name = normalise(option).name;
        if (camera.index >= 0 && of_orbit.contains(name))
            monitor.warn("{} has no effect: it is for the orbiting camera, and another is in use", option_name(name));
        if (camera.index < 0 && name == "fill" && camera.fill > 0 && !fills_frame(camera))
            monitor.warn("fill has no effect: an eye, a target or a distance places the camera");
    }
}

void put_broad_options_first(std::vector<Assignment>& options) {
    std::ranges::stable_sort(options, {}, [](const Assignment& option) {
        const std::string name = normalise(option).name;
        return name == "look" ? 0 : name == "size" || name == "exposure" ? 1 : 2;
    });
}

Project vary_project(Project project, Request request, std::vector<Assignment> changes, const LoadContext& context) {
    put_broad_options_first(changes);
    for (const Assignment& change : changes) {
        add_option(project, request, change, context);
        if (!is_look(change)) continue;
        keep_input_panorama(project.settings, request);
        for (const Assignment& option : request.options) {
            if (!is_look(option)) apply_to_settings(project.settings, normalise(option));
        }
    }
    return project;
}

Project open_request(const Request& request, const LoadContext& context) {
    Project project = open_project(request.inputs, context);
    Request asked{request.inputs};
    for (const Assignment& option : request.options) {
        add_option(project, asked, option, context);
        if (!is_look(option)) continue;
        keep_input_panorama(project.settings, request);
        warn_of_overridden(option, asked.options, context.monitor);
    }
    if (const CameraSettings& camera = project.settings.camera;
        camera.use_eye && camera.use_target && camera.eye == camera.target)
        fail_usage("eye and target are the same point, so the camera has no direction");
    warn_of_idle_options(project.settings.camera, asked.options, context.monitor);
    if (std::ranges::count(asked.options, "brdf_file", &Assignment::name) > 0 &&
        project.settings.shading.model != Model::custom)
        context.monitor.warn("brdf-file is used only where shading is custom");
    return project;
}

}  // namespace burnish
