#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/error.hpp"

// Everything under resources/hdr, resources/materials and resources/models, as a function of nothing but this code.
namespace burnish::generate {

struct Asset {
    std::string name;
    std::function<void(const Path& resources)> write;
};

std::vector<Asset> panorama_assets();
std::vector<Asset> texture_set_assets();
std::vector<Asset> prop_assets();

}  // namespace burnish::generate
