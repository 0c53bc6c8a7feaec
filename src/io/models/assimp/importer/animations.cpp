#include <cmath>

#include "io/models/assimp/importer/source.hpp"
#include "io/models/geometry.hpp"
#include "scene/staging/pose.hpp"

namespace burnish::assimp {
namespace {

using Target = Channel::Target;
using Motions = std::map<std::string, std::vector<Channel>>;  // by the name of Assimp's node

// Keys that are out of order, or not finite, are dropped.
template <class Vector>
void add_key(Channel& channel, float time, Vector value) {
    if (!std::isfinite(time + glm::length(value)) || (!channel.times.empty() && time <= channel.times.back())) return;
    channel.times.push_back(time);
    for (int i = 0; i < Vector::length(); ++i) channel.values.push_back(value[i]);
}

Channel empty_channel(Target target) {
    Channel channel;
    channel.target = target;
    return channel;
}

std::vector<Channel> import_channels(const aiNodeAnim& from, double ticks_per_second) {
    std::vector channels = {empty_channel(Target::translation), empty_channel(Target::rotation),
                            empty_channel(Target::scale)};
    for (const aiVectorKey& key : std::span(from.mPositionKeys, from.mNumPositionKeys)) {
        add_key(channels[0], float(key.mTime / ticks_per_second), to_vec3(key.mValue));
    }
    for (const aiQuatKey& key : std::span(from.mRotationKeys, from.mNumRotationKeys)) {
        add_key(channels[1], float(key.mTime / ticks_per_second),
                unit_rotation({key.mValue.x, key.mValue.y, key.mValue.z, key.mValue.w}));
    }
    for (const aiVectorKey& key : std::span(from.mScalingKeys, from.mNumScalingKeys)) {
        add_key(channels[2], float(key.mTime / ticks_per_second), to_vec3(key.mValue));
    }
    std::erase_if(channels, [](const Channel& channel) { return channel.times.empty(); });
    return channels;
}

dmat4 matrix_at(const aiNode& node, const Motions& motions, float time) {
    const auto motion = motions.find(node.mName.C_Str());
    if (motion == motions.end()) return to_dmat4(node.mTransformation);
    Transform transform = decompose_matrix(to_dmat4(node.mTransformation));
    for (const Channel& channel : motion->second) {
        const std::vector<float> v = sample_channel(channel, time);
        if (channel.target == Target::translation) transform.translation = {v[0], v[1], v[2]};
        if (channel.target == Target::rotation) transform.rotation = unit_rotation({v[0], v[1], v[2], v[3]});
        if (channel.target == Target::scale) transform.scale = {v[0], v[1], v[2]};
    }
    return to_matrix(transform);
}

// The times of the chain's keys. A turn about a pivot moves the node along an arc, which needs more between them.
std::set<float> baking_times(const std::vector<const aiNode*>& chain, const Motions& motions) {
    constexpr float keys_per_second = 30;
    constexpr float most_between = 64;
    std::set<float> times;
    for (const aiNode* link : chain) {
        const auto motion = motions.find(link->mName.C_Str());
        if (motion == motions.end()) continue;
        for (const Channel& channel : motion->second) {
            times.insert(channel.times.begin(), channel.times.end());
            for (std::size_t i = 1; i < channel.times.size() && channel.target == Target::rotation; ++i) {
                const float gap = channel.times[i] - channel.times[i - 1];
                const int steps = int(std::min(gap * keys_per_second, most_between));
                for (int k = 1; k < steps; ++k) times.insert(channel.times[i - 1] + gap * float(k) / float(steps));
            }
        }
    }
    return times;
}

std::vector<Channel> node_channels(const aiNode& node, const Motions& motions) {
    std::vector<const aiNode*> chain = pivot_chain(node);
    if (const auto own = motions.find(node.mName.C_Str()); own != motions.end()) {
        // Keys on the node itself hold its whole transform, pivots and all.
        const std::string prefix = own->first + std::string(pivot_tag);
        std::erase_if(chain,
                      [&](const aiNode* link) { return std::string_view(link->mName.C_Str()).starts_with(prefix); });
        if (chain.size() == 1) return own->second;
    }
    std::vector channels = {empty_channel(Target::translation), empty_channel(Target::rotation),
                            empty_channel(Target::scale)};
    for (const float time : baking_times(chain, motions)) {
        dmat4 matrix(1);
        for (const aiNode* link : chain) matrix *= matrix_at(*link, motions, time);
        const Transform transform = decompose_matrix(matrix);
        add_key(channels[0], time, vec3(transform.translation));
        add_key(channels[1], time, transform.rotation);
        add_key(channels[2], time, transform.scale);
    }
    return channels;
}

float weight_at(const WeightCurve& curve, float time) {
    const auto next = curve.upper_bound(time);
    if (next == curve.begin()) return next->second;
    const auto last = std::prev(next);
    if (next == curve.end()) return last->second;
    return std::lerp(last->second, next->second, (time - last->first) / (next->first - last->first));
}

// Each shape has keys of its own, and a channel holds every weight at every key.
Channel weights_channel(const std::map<unsigned, WeightCurve>& curves, std::vector<float> weights) {
    std::set<float> times;
    for (const auto& [shape, curve] : curves) {
        for (const auto& [time, weight] : curve) times.insert(time);
    }
    Channel channel = empty_channel(Target::weights);
    for (const float time : times) {
        for (const auto& [shape, curve] : curves) {
            if (shape < weights.size() && !curve.empty()) weights[shape] = weight_at(curve, time);
        }
        channel.times.push_back(time);
        channel.values.insert(channel.values.end(), weights.begin(), weights.end());
    }
    return channel;
}

std::map<unsigned, WeightCurve> import_curves(const aiMeshMorphAnim& from, double start, double ticks_per_second) {
    std::map<unsigned, WeightCurve> curves;
    for (const aiMeshMorphKey& key : std::span(from.mKeys, from.mNumKeys)) {
        const auto time = float((key.mTime - start) / ticks_per_second);
        for (unsigned i = 0; i < key.mNumValuesAndWeights && std::isfinite(time); ++i) {
            curves[key.mValues[i]][time] = float(key.mWeights[i]);
        }
    }
    return curves;
}

// In ticks. Of a take that has no span and moves no node, Assimp gives a negative duration and keys long ago.
double morph_start(const aiAnimation& animation) {
    if (animation.mDuration >= 0) return 0;
    double start = 0;
    for (const aiMeshMorphAnim* morph : std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels)) {
        if (morph->mNumKeys > 0) start = std::min(start, morph->mKeys[0].mTime);
    }
    return start;
}

void add_channel(Animation& animation, int node, Channel channel) {
    if (channel.values.empty()) return;
    channel.node = node;
    animation.duration = std::max(animation.duration, channel.times.back());
    animation.channels.push_back(std::move(channel));
}

// Whether it changes between keys so far apart that the curve through them, which Assimp drops, would show.
bool is_sparse(const Channel& channel) {
    constexpr float longest_gap = 0.25F;
    for (std::size_t i = 1; i < channel.times.size(); ++i) {
        const float from = channel.times[i - 1];
        const float to = channel.times[i];
        if (to - from > longest_gap && sample_channel(channel, from) != sample_channel(channel, to)) return true;
    }
    return false;
}

Animation import_animation(const Source& source, const aiAnimation& from, const Hierarchy& hierarchy,
                           Imported& imported) {
    const double ticks_per_second = from.mTicksPerSecond > 0 ? from.mTicksPerSecond : 1;
    const bool may_curve = source.format == Format::fbx && !source.from_blender;  // Blender bakes its curves
    Motions motions;
    for (const aiNodeAnim* motion : std::span(from.mChannels, from.mNumChannels)) {
        const auto& channels = motions[motion->mNodeName.C_Str()] = import_channels(*motion, ticks_per_second);
        if (may_curve && std::ranges::any_of(channels, is_sparse)) {
            imported.warn("animation is played in straight lines between its keys; export it baked to keep its curves");
        }
    }
    Animation animation{.name = to_text(from.mName)};
    for (int node = 0; node < int(hierarchy.nodes.size()); ++node) {
        for (Channel& channel : node_channels(*hierarchy.nodes[node], motions))
            add_channel(animation, node, std::move(channel));
    }
    for (const aiMeshMorphAnim* morph : std::span(from.mMorphMeshChannels, from.mNumMorphMeshChannels)) {
        const std::string name = morph->mName.C_Str();  // NODE*GEOMETRY
        const int node = hierarchy.find(name.substr(0, name.rfind('*')));
        if (node < 0) continue;
        add_channel(animation, node,
                    weights_channel(import_curves(*morph, morph_start(from), ticks_per_second),
                                    imported.nodes[node].morph_weights));
    }
    return animation;
}

// The part of a channel that lies in a clip, timed from its start.
Channel cut_to_clip(const Channel& whole, const Clip& clip) {
    Channel part = empty_channel(whole.target);
    for (const float key : whole.times) {
        const float time = std::min(std::max(key, clip.start), clip.end);
        if (!part.times.empty() && !(time - clip.start > part.times.back())) continue;
        const std::vector<float> value = sample_channel(whole, time);
        part.times.push_back(time - clip.start);
        part.values.insert(part.values.end(), value.begin(), value.end());
    }
    return part;
}

// `animations` are Assimp's, which lack the morphs.
std::vector<Animation> make_clips(const Notes& notes, const Hierarchy& hierarchy,
                                  const std::vector<Animation>& animations) {
    std::vector<Animation> clips;
    for (const Clip& clip : notes.clips) {
        const std::string tag = fmt::format("{}{}", unique_tag, clips.size());
        Animation& animation = clips.emplace_back(Animation{.name = clip.name});
        for (const Animation& from : animations) {
            if (!from.name.ends_with(tag)) continue;
            for (const Channel& channel : from.channels)
                add_channel(animation, channel.node, cut_to_clip(channel, clip));
        }
        for (const auto& [name, morph] : notes.morphs) {
            const int node = hierarchy.find(name);
            if (node >= 0)
                add_channel(animation, node, cut_to_clip(weights_channel(morph.curves, morph.weights), clip));
        }
    }
    // Assimp joins clips that each move one node, under a name of its own.
    for (const Animation& from : animations) {
        if (from.name.find(unique_tag) == std::string::npos) clips.push_back(from);
    }
    return clips;
}

}  // namespace

void import_animations(const Source& source, const Hierarchy& hierarchy, Imported& imported) {
    std::vector<Animation>& animations = imported.animations;
    for (const aiAnimation* from : std::span(source.scene.mAnimations, source.scene.mNumAnimations)) {
        animations.push_back(import_animation(source, *from, hierarchy, imported));
    }
    if (source.format == Format::collada) animations = make_clips(source.notes, hierarchy, animations);
    std::erase_if(animations, [](const Animation& animation) { return animation.channels.empty(); });
}

}  // namespace burnish::assimp
