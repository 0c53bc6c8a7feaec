#include "io/models/assimp/importer/channels.hpp"

#include <algorithm>
#include <set>

#include "scene/staging/pose.hpp"

namespace burnish::assimp {

float value_at(const Curve& curve, float time) {
    const auto next = curve.upper_bound(time);
    if (next == curve.begin()) return next->second;
    const auto last = std::prev(next);
    if (next == curve.end()) return last->second;
    return std::lerp(last->second, next->second, (time - last->first) / (next->first - last->first));
}

Channel empty_channel(Channel::Target target) {
    Channel channel;
    channel.target = target;
    return channel;
}

Channel weights_channel(const std::map<unsigned, Curve>& curves, std::vector<float> weights) {
    std::set<float> times;
    for (const auto& [shape, curve] : curves) {
        for (const auto& [time, weight] : curve) times.insert(time);
    }
    Channel channel = empty_channel(Channel::Target::weights);
    for (const float time : times) {
        for (const auto& [shape, curve] : curves) {
            if (shape < weights.size() && !curve.empty()) weights[shape] = value_at(curve, time);
        }
        channel.times.push_back(time);
        channel.values.insert(channel.values.end(), weights.begin(), weights.end());
    }
    return channel;
}

Channel cut_to_clip(const Channel& whole, const Clip& clip) {
    Channel part = empty_channel(whole.target);
    part.curve = whole.curve;
    for (const float key : whole.times) {
        const float time = std::min(std::max(key, clip.start), clip.end);
        if (!part.times.empty() && !(time - clip.start > part.times.back())) continue;
        const std::vector<float> value = sample_channel(whole, time);
        part.times.push_back(time - clip.start);
        part.values.insert(part.values.end(), value.begin(), value.end());
    }
    return part;
}

void add_channel(Animation& animation, int node, Channel channel) {
    if (channel.values.empty()) return;
    channel.node = node;
    animation.duration = std::max(animation.duration, channel.times.back());
    animation.channels.push_back(std::move(channel));
}

}  // namespace burnish::assimp
