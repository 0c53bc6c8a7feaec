#pragma once

#include "io/models/imported.hpp"

// How the importer's answer passes from its process to ours. Only the members that it fills are carried.
namespace burnish::assimp {

// A model that is given to the importer under this name is read without its animation.
constexpr std::string_view still_stem = "still";

std::string pack(Imported imported);
Imported unpack(std::string_view bytes);

}  // namespace burnish::assimp
