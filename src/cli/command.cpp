#include "cli/command.hpp"

#include <algorithm>

#include "cli/terminal.hpp"
#include "content/looks.hpp"
#include "core/files.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

// The setting's help, and its choices or on|off where no value name is given.
Option setting_option(const std::string& name, std::string value_name = {}) {
    const FieldInfo& setting = find_field(settings_fields(), name);
    Option option{option_name(name), std::move(value_name), setting.help, false, setting.choices};
    if (std::holds_alternative<bool>(setting.default_value)) option.choices = {"on", "off"};
    if (option.value_name.empty()) option.value_name = setting.choices.empty() ? "on|off" : "NAME";
    return option;
}

}  // namespace

bool Arguments::has(std::string_view option) const {
    return std::ranges::count(options, option, &Assignment::name) > 0;
}

std::string Arguments::text(std::string_view option, const std::string& fallback) const {
    const auto last = std::find_if(options.rbegin(), options.rend(), [&](const auto& o) { return o.name == option; });
    return last == options.rend() ? fallback : last->value;
}

int Arguments::integer(std::string_view option, int fallback, int min, int max) const {
    return has(option) ? parse_whole_number(option, text(option), min, max) : fallback;
}

float Arguments::number(std::string_view option, float fallback, double min, double max) const {
    const FieldInfo info{.name = std::string(option), .min = min, .max = max, .default_value = 0.0F};
    return has(option) ? std::get<float>(parse_value(info, text(option))) : fallback;
}

Request Arguments::request() const {
    Request typed{operands, settings};
    for (std::string& input : typed.inputs) input = typed_input_name(input);
    return typed;
}

LoadContext Arguments::context() const {
    const Path confine = typed_input(text("confine"));
    if (has("confine") && !is_folder(confine)) fail_in(confine, "--confine needs a folder");
    return {.monitor = terminal_monitor(), .confine = confine};
}

int parse_whole_number(std::string_view option, std::string_view text, int min, int max) {
    const FieldInfo info{.name = std::string(option), .min = double(min), .max = double(max), .default_value = 0};
    return std::get<int>(parse_value(info, text));
}

const std::vector<Option>& scene_options() {
    static const std::vector<Option> options = {
        {"look", "NAME", look_field().help, false, look_field().choices},
        setting_option("env", "PANORAMA"),
        setting_option("env_rotation", "DEGREES"),
        setting_option("env_intensity", "FACTOR"),
        {"background", "NAME|R,G,B",
         "environment, blurred, none (or transparent), or a colour: white, '#ff8800', 255,136,0 or 1,0.5,0"},
        setting_option("backplate", "FILE"),
        setting_option("haze", "DENSITY"),
        {"material", "[NAME=]VALUE",
         "A preset, a texture folder or zip, or a colour: for everything, an object or a material; repeatable"},
        {"hide", "NAME", "Leave out an object, a material's surfaces or a light; repeatable"},
        setting_option("lines"),
        setting_option("file_lights"),
        setting_option("camera", "N"),
        {"orbit", "AZ,EL[,DIST]", "Azimuth and elevation in degrees, and distance; 0,0 looks along -Z"},
        setting_option("fill", "SHARE"),
        setting_option("eye", "X,Y,Z"),
        setting_option("target", "X,Y,Z"),
        setting_option("fov", "DEGREES"),
        setting_option("focal_length", "MM"),
        setting_option("shift", "X,Y"),
        setting_option("projection"),
        setting_option("fstop", "N"),
        setting_option("focus", "DISTANCE"),
        setting_option("up", "AXIS"),
        {"animation", "NAME|N", "The animation to pose, by name or from 0, or none"},
        setting_option("time", "SECONDS"),
        setting_option("variant", "NAME|N"),
        {"size", "WxH", "Of the picture, in pixels; one number for a square"},
        {"msaa", "N", find_field(settings_fields(), "msaa").help, false, {"1", "2", "4", "8"}},
        setting_option("quality"),
        setting_option("samples", "N"),
        setting_option("denoiser"),
        setting_option("unbiased"),
        setting_option("shadows"),
        setting_option("ao"),
        setting_option("bloom"),
        setting_option("ground"),
        setting_option("shadow_opacity", "SHARE"),
        setting_option("shadow_softness", "SHARE"),
        {"exposure", "EV|auto", "In stops, or auto to meter the picture"},
        setting_option("gamma", "POWER"),
        setting_option("tonemap"),
        setting_option("lut", "FILE.cube"),
        setting_option("shading"),
        setting_option("view"),
        {"set", "KEY=VALUE", "Any setting that 'burnish list settings' shows; repeatable"},
    };
    return options;
}

Option device_option() {
    return {"device", "N", "The GPU to render on, as 'burnish list devices' numbers them"};
}

Option confine_option() {
    return {"confine", "DIR", "Refuse to read anything outside this folder, links included, except presets"};
}

}  // namespace burnish
