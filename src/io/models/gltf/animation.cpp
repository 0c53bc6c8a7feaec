#include "io/models/gltf/readers.hpp"

#include <algorithm>

#include "io/models/gltf/accessor.hpp"

namespace burnish::gltf {
namespace {

// The core specification's targets are pointers too.
std::string pointer_of(const Document& document, const Json& target) {
    if (!target["node"])
        return std::string(target.extension("KHR_animation_pointer")["pointer"].text(target["path"].text()));
    return fmt::format("/nodes/{}/{}", target["node"].index_in(document["nodes"]), target["path"].text());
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

Channel read_keys(const Document& document, const Json& sampler, const Binding& binding) {
    Channel channel = binding.channel;
    channel.curve = channel_curve(sampler["interpolation"]);
    channel.times = Accessor(document, sampler["input"]).read<float>();
    if (channel.times.empty() || !all_finite(channel.times) || !std::ranges::is_sorted(channel.times)) {
        sampler["input"].reject("must be times that rise");
    }
    const std::vector<float> values = Accessor(document, sampler["output"]).read_floats();
    if (!all_finite(values)) sampler["output"].reject("has values that are not finite");

    const std::size_t keys = channel.times.size() * (channel.curve == Channel::Curve::cubic_spline ? 3 : 1);
    const std::size_t width = binding.width > 0 ? binding.width : values.size() / keys;
    if (values.size() != keys * width) sampler["output"].reject("does not have a value for each time");
    const std::size_t taken = binding.count > 0 ? binding.count : width;
    for (std::size_t key = 0; key < keys; ++key) {
        for (std::size_t i = 0; i < taken; ++i)
            channel.values.push_back(binding.factor * values[key * width + binding.first + i]);
    }
    return channel;
}

}  // namespace

Animation read_animation(Document& document, const Json& animation, const Animatable& animatable) {
    Animation result{.name = std::string(animation["name"].text())};
    std::vector<std::string> left_out;
    for (const Json& description : animation["channels"].items()) {
        const std::string pointer = pointer_of(document, description["target"]);
        const auto bindings = bind_pointer(document, pointer, animatable);
        if (!bindings) left_out.push_back(pointer);
        for (const Binding& binding : bindings.value_or(std::vector<Binding>())) {
            result.channels.push_back(
                read_keys(document, description["sampler"].item_of(animation["samplers"]), binding));
            result.duration = std::max(result.duration, result.channels.back().times.back());
        }
    }
    if (!left_out.empty()) {
        const std::string others = left_out.size() > 1 ? fmt::format(" and {} more", left_out.size() - 1) : "";
        document.warn(
            fmt::format("the animation of '{}'{} is not supported and is left out", left_out.front(), others));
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
