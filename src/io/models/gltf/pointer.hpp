#pragma once

#include <map>
#include <optional>

#include "io/models/gltf/materials.hpp"

// What an animation's channel moves, as a JSON pointer into the file names it (KHR_animation_pointer).
namespace burnish::gltf {

// Where the file's objects went in the scene.
struct Animatable {
    const MaterialReader& materials;
    std::vector<int> nodes;                   // -1 for one that is left out
    std::map<int, std::vector<int>> lights;   // the nodes that hold each
    std::map<int, std::vector<int>> cameras;  // likewise
};

// A channel with no keys yet, and what it takes of each of the sampler's values.
struct Binding {
    Channel channel;
    int width = 1;  // of a value; 0 for any
    int first = 0;
    int count = 0;  // 0 for all
    float factor = 1;
};

// None for an object that is not shown, and nothing at all for a property that cannot be animated here.
std::optional<std::vector<Binding>> bind_pointer(Document& document, std::string_view pointer,
                                                 const Animatable& animatable);

}  // namespace burnish::gltf
