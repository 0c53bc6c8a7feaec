#include "io/models/assimp/importer/channels.hpp"
#include "io/models/assimp/importer/source.hpp"

namespace burnish::assimp {
namespace {

using Target = Channel::Target;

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

Animation import_animation(const aiAnimation& from, const Hierarchy& hierarchy, Imported& imported) {
    Animation animation{.name = to_text(from.mName)};
    for (const aiNodeAnim* motion : std::span(from.mChannels, from.mNumChannels)) {
        const int node = hierarchy.find(motion->mNodeName.C_Str());
        if (node < 0) continue;
        constexpr float unseen = 1e-3F;
        if (glm::length(imported.nodes[node].transform.shear) > unseen)
            imported.warn("the shear of a moving node is only approximate");
        for (Channel& channel : import_channels(*motion, from.mTicksPerSecond > 0 ? from.mTicksPerSecond : 1))
            add_channel(animation, node, std::move(channel));
    }
    return animation;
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
    if (source.notes.fbx) {
        std::vector<std::vector<const fbx::Object*>> shapes(hierarchy.nodes.size());
        std::ranges::transform(hierarchy.nodes, shapes.begin(),
                               [&](const aiNode* node) { return fbx_shapes(source, *node); });
        fbx::import_takes(*source.notes.fbx, hierarchy.models, shapes, imported);
    } else {
        for (const aiAnimation* from : std::span(source.scene.mAnimations, source.scene.mNumAnimations))
            animations.push_back(import_animation(*from, hierarchy, imported));
        animations = make_clips(source.notes, hierarchy, animations);
    }
    std::erase_if(animations, [](const Animation& animation) { return animation.channels.empty(); });
}

}  // namespace burnish::assimp
