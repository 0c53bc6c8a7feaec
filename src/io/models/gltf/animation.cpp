#include "io/models/gltf/readers.hpp"

#include <algorithm>

#include "io/models/gltf/accessor.hpp"

namespace burnish::gltf {
namespace {

std::optional<Channel::Target> channel_target(std::string_view path) {
    if (path == "translation") return Channel::Target::translation;
    if (path == "rotation") return Channel::Target::rotation;
    if (path == "scale") return Channel::Target::scale;
    if (path == "weights") return Channel::Target::weights;
    return std::nullopt;
}

Channel::Curve channel_curve(const Json& interpolation) {
    const std::string_view name = interpolation.text("LINEAR");
    if (name == "STEP") return Channel::Curve::step;
    if (name == "CUBICSPLINE") return Channel::Curve::cubic_spline;
    if (name != "LINEAR") interpolation.reject("cannot be '{}'", name);
    return Channel::Curve::linear;
}

bool all_finite(const std::vector<float>& values) {
    return std::ranges::all_of(values, [](float x) { return std::isfinite(x); });
}

void read_keys(const Document& document, const Json& sampler, Channel& channel) {
    channel.curve = channel_curve(sampler["interpolation"]);
    channel.times = Accessor(document, sampler["input"]).read<float>();
    if (channel.times.empty() || !all_finite(channel.times) || !std::ranges::is_sorted(channel.times)) {
        sampler["input"].reject("must be times that rise");
    }
    channel.values = Accessor(document, sampler["output"]).read_floats();
    if (!all_finite(channel.values)) sampler["output"].reject("has values that are not finite");

    const std::size_t keys = channel.times.size() * (channel.curve == Channel::Curve::cubic_spline ? 3 : 1);
    const std::size_t width = channel.target == Channel::Target::weights    ? channel.values.size() / keys
                              : channel.target == Channel::Target::rotation ? 4
                                                                            : 3;
    if (channel.values.size() != keys * width) sampler["output"].reject("does not have a value for each time");
}

}  // namespace

Animation read_animation(const Document& document, const Json& animation, const std::vector<int>& scene_indices) {
    Animation result{.name = std::string(animation["name"].text())};
    for (const Json& description : animation["channels"].items()) {
        const Json node = description["target"]["node"];
        const auto target = channel_target(description["target"]["path"].text());
        if (!node || !target) continue;  // an extension's
        Channel channel{.node = scene_indices[node.index_in(document["nodes"])], .target = *target};
        if (channel.node < 0) continue;
        read_keys(document, description["sampler"].item_of(animation["samplers"]), channel);
        result.duration = std::max(result.duration, channel.times.back());
        result.channels.push_back(std::move(channel));
    }
    return result;
}

std::vector<mat4> read_inverse_binds(const Document& document, const Json& skin) {
    const std::size_t joints = skin["joints"].size();
    const Json index = skin["inverseBindMatrices"];
    std::vector<mat4> matrices = index ? Accessor(document, index).read<mat4>() : std::vector(joints, mat4(1));
    if (matrices.size() < joints) index.reject("has {} matrices for {} joints", matrices.size(), joints);
    matrices.resize(joints);
    return matrices;
}

}  // namespace burnish::gltf
