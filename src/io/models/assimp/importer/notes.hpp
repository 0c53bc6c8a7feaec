#pragma once

#include <map>
#include <memory>
#include <set>

#include "io/models/assimp/importer/channels.hpp"
#include "io/models/assimp/importer/fbx_file.hpp"
#include "io/models/imported.hpp"

// A look at a file before Assimp reads it. What Assimp would lose is noted, or rewritten in a form that it keeps.
namespace burnish::assimp {

// Assimp finds bones and animated nodes by name, so each node's name gets this and a number.
constexpr std::string_view unique_tag = "_$Unique$_";

// Assimp refuses most of COLLADA's morphs. So each target is given to it as a child of the morphing node, named this.
constexpr std::string_view shape_tag = "_$Shape$_";

struct Morph {
    bool relative = false;             // its targets are offsets, not whole shapes
    std::vector<std::string> targets;  // the ids of their geometries
    std::vector<float> weights;
    std::map<unsigned, Curve> curves;  // by the number of the shape
};

struct Notes {
    std::vector<Clip> clips;       // COLLADA's; Assimp's animation for one is named with `unique_tag` and its number
    std::set<std::string> hidden;  // COLLADA's nodes
    std::map<std::string, Morph> morphs;  // COLLADA's, by node
    std::unique_ptr<const fbx::File> fbx;
    double metres_per_unit = 1;  // AMF's
};

Notes prepare_collada(std::string& text, bool animated, Imported& imported);
void prepare_x3d(std::string& text, Imported& imported);
Notes prepare_amf(const std::string& text);

}  // namespace burnish::assimp
