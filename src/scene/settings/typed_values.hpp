#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "scene/settings/settings.hpp"

// Values as people type them.
namespace burnish {

// Commas part numbers, unless semicolons or spaces do: then a comma is a decimal one, as in "0,5; 1,5".
std::vector<std::string_view> split_numbers(std::string_view text);

// A colour as a picker or a web page gives it, in sRGB from 0 to 1: #ff8800, #f80, 255,136,0, rgb(255,136,0) or a name.
// Three numbers of which none is above `largest_plain` are not levels, and give none.
std::optional<vec3> parse_web_color(std::string_view text, double largest_plain);

constexpr std::string_view color_forms = "1,0.5,0 or 255,136,0 or #ff8800 or a name such as white";

// What naming a setting of the camera implies for the others, so that it takes effect: the target is used, and so on.
void give_way_to(std::string_view setting, CameraSettings& camera);

// A kind of background, "transparent" or a colour. Throws UsageError.
void apply_background(Settings& settings, std::string_view text);

}  // namespace burnish
