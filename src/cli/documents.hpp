#pragma once

#include "scene/settings/field.hpp"

// What follows from the declarations of the settings and the commands.
namespace burnish {

// "on, off", "0 to 1", "2 numbers"...
std::string describe_values(const FieldInfo& field);

std::string settings_page();  // docs/settings.md
std::string man_page();
std::string bash_completion();

}  // namespace burnish
