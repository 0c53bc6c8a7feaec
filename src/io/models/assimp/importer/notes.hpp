#pragma once

#include <map>
#include <set>

#include "io/models/imported.hpp"

// A look at a file before Assimp reads it. What Assimp would lose is noted, or rewritten in a form that it keeps.
namespace burnish::assimp {

// Assimp finds bones and animated nodes by name, so each COLLADA node's name gets this and a number.
constexpr std::string_view unique_tag = "_$Unique$_";

// Assimp refuses most of COLLADA's morphs. So each target is given to it as a child of the morphing node, named this.
constexpr std::string_view shape_tag = "_$Shape$_";

// One blend shape's weight through time, in seconds.
using WeightCurve = std::map<float, float>;

struct Morph {
    bool relative = false;             // its targets are offsets, not whole shapes
    std::vector<std::string> targets;  // the ids of their geometries
    std::vector<float> weights;
    std::map<unsigned, WeightCurve> curves;  // by the number of the shape
};

// A span of a COLLADA file's time. Assimp's animation for it is named with `unique_tag` and its number.
struct Clip {
    std::string name;
    float start = 0;
    float end = infinity;
};

struct Notes {
    std::vector<Clip> clips;
    std::set<std::string> hidden;                // COLLADA's nodes
    std::map<std::string, Morph> morphs;         // COLLADA's, by node
    std::map<std::string, float> shape_weights;  // FBX's, by blend shape
    double metres_per_unit = 1;                  // AMF's
};

Notes prepare_fbx(std::string& bytes, Imported& imported);
Notes prepare_collada(std::string& text, Imported& imported);
void prepare_x3d(std::string& text, Imported& imported);
Notes prepare_amf(const std::string& text);

}  // namespace burnish::assimp
