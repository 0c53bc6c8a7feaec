#pragma once

#include <cmath>
#include <map>

#include "scene/staging/animation.hpp"

// What FBX's and COLLADA's animations share.
namespace burnish::assimp {

// One number through time, in seconds.
using Curve = std::map<float, float>;

// A span of a file's time.
struct Clip {
    std::string name;
    float start = 0;
    float end = infinity;
};

float value_at(const Curve& curve, float time);

Channel empty_channel(Channel::Target target);

// Keys that are out of order, or not finite, are dropped.
template <class Vector>
void add_key(Channel& channel, float time, Vector value) {
    if (!std::isfinite(time + glm::length(value)) || (!channel.times.empty() && time <= channel.times.back())) return;
    channel.times.push_back(time);
    for (int i = 0; i < Vector::length(); ++i) channel.values.push_back(value[i]);
}

// Each shape has keys of its own, and a channel holds every weight at every key.
Channel weights_channel(const std::map<unsigned, Curve>& curves, std::vector<float> weights);

// The part of a channel that lies in a clip, timed from its start.
Channel cut_to_clip(const Channel& whole, const Clip& clip);

void add_channel(Animation& animation, int node, Channel channel);

}  // namespace burnish::assimp
