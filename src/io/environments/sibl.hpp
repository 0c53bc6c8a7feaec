#pragma once

#include <optional>

#include "io/environments/environment_image.hpp"

// Smart IBL sets: a folder of panoramas, described by one INI-like .ibl file.
namespace burnish {

struct SiblImage {
    std::string file;  // empty where the set has none
    int map = 1;       // the projection; 1 is equirectangular
    vec2 offset{0};
    float multiplier = 1;
    float gamma = 1;
};

struct SiblLight {
    std::string name;  // its section, in lower case
    vec3 color{255};   // sRGB levels
    float multiplier = 1;
    vec2 uv{0.5F};
};

struct SiblSet {
    std::string name;
    std::string author;
    std::string icon;
    float north = 0;  // turns
    SiblImage background;
    SiblImage blurred;
    SiblImage reflection;
    std::vector<SiblLight> lights;  // the sun too
};

// `file` is for messages.
SiblSet parse_sibl(std::string bytes, const Path& file);

// The path itself if it is an .ibl file, or the first such file in it if it is a folder.
std::optional<Path> find_sibl_file(const Path& path);

SiblSet read_sibl(const Path& file, const LoadContext& context);

// Where a file that a set names is on this machine, if it is here.
std::optional<Path> find_sibl_image(const Path& sibl_file, const std::string& name);

// The set's best image, scaled, turned to its north, and with the declared lights that it lacks painted in.
EnvironmentImage load_sibl_light(const SiblSet& set, const Path& file, const LoadContext& context, bool apply_gamma,
                                 int max_width = max_panorama_width);

// Empty where the set has no background, or nothing else.
Image8 load_sibl_backdrop(const SiblSet& set, const Path& file, const LoadContext& context);

}  // namespace burnish
