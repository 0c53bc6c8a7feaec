#pragma once

#include <string>
#include <vector>

#include "core/math.hpp"

namespace burnish {

struct Channel {
    enum class Target { translation, rotation, scale, weights };
    enum class Curve { step, linear, cubic_spline };

    int node = 0;
    Target target = Target::translation;
    Curve curve = Curve::linear;
    std::vector<float> times;   // seconds, rising
    std::vector<float> values;  // laid out as in glTF
};

struct Animation {
    std::string name;
    float duration = 0;
    std::vector<Channel> channels;
};

struct Skin {
    std::vector<int> joints;  // nodes
    std::vector<mat4> inverse_bind;
};

}  // namespace burnish
