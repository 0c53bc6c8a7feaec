#include "scene/pose.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace burnish {
namespace {

vec4 to_rotation(std::span<const float> values) {
    return unit_rotation({values[0], values[1], values[2], values[3]});
}

// The weights of two unit quaternions at `t` along the shorter arc between them.
vec2 slerp_weights(vec4 from, vec4 to, float t) {
    const float cosine = glm::dot(from, to);
    const float angle = std::acos(std::min(std::abs(cosine), 1.0F));
    const vec2 weights = angle < 1e-3F ? vec2(1 - t, t) : glm::sin(vec2(1 - t, t) * angle) / std::sin(angle);
    return {weights.x, cosine < 0 ? -weights.y : weights.y};
}

void add_offsets(std::vector<vec3>& values, const std::vector<vec3>& offsets, float weight) {
    for (std::size_t i = 0; i < std::min(values.size(), offsets.size()); ++i) values[i] += weight * offsets[i];
}

void morph(Mesh& mesh, const MorphTarget& target, float weight) {
    add_offsets(mesh.positions, target.positions, weight);
    add_offsets(mesh.normals, target.normals, weight);
    for (std::size_t i = 0; i < std::min(mesh.tangents.size(), target.tangents.size()); ++i) {
        mesh.tangents[i] += vec4(weight * target.tangents[i], 0);
    }
}

// Weights are normalised here, because quantised ones do not quite sum to 1.
mat4 blend_joints(const Mesh& mesh, std::size_t vertex, std::span<const mat4> joints) {
    mat4 sum(0);
    float total = 0;
    for (std::size_t set = vertex; set < mesh.weights.size(); set += mesh.positions.size()) {
        for (int i = 0; i < 4; ++i) {
            const float weight = mesh.weights[set][i];
            const auto joint = std::size_t(mesh.joints[set][i]);
            if (weight <= 0 || joint >= joints.size()) continue;
            sum += weight * joints[joint];
            total += weight;
        }
    }
    return total > 0 ? sum / total : joints.front();
}

void skin_vertex(Mesh& mesh, std::size_t vertex, const mat4& transform) {
    const mat3 m(transform);
    mesh.positions[vertex] = transform_point(transform, mesh.positions[vertex]);
    if (!mesh.normals.empty()) mesh.normals[vertex] = cofactors(m) * mesh.normals[vertex];
    if (!mesh.tangents.empty()) mesh.tangents[vertex] = vec4(m * vec3(mesh.tangents[vertex]), mesh.tangents[vertex].w);
}

}  // namespace

std::vector<float> sample_channel(const Channel& channel, float time) {
    const std::vector<float>& times = channel.times;
    const bool cubic = channel.curve == Channel::Curve::cubic_spline;
    const std::size_t stride = channel.values.size() / times.size();
    const std::size_t width = cubic ? stride / 3 : stride;
    // A cubic key holds its tangent in, its value and its tangent out.
    const auto key = [&](std::size_t index, int part = 1) {
        return std::span(channel.values).subspan(index * stride + (cubic ? part * width : 0), width);
    };

    const auto next = std::size_t(std::ranges::upper_bound(times, time) - times.begin());
    const std::size_t last = next == 0 ? 0 : next - 1;
    std::vector<float> value(key(last).begin(), key(last).end());
    if (next == 0 || next == times.size() || channel.curve == Channel::Curve::step) return value;

    const float interval = times[next] - times[last];
    const float t = (time - times[last]) / interval;
    vec2 weights(1 - t, t);
    if (cubic) {
        const float eased = t * t * (3 - 2 * t);
        weights = {1 - eased, eased};
    } else if (channel.target == Channel::Target::rotation) {
        weights = slerp_weights(to_rotation(key(last)), to_rotation(key(next)), t);
    }
    for (std::size_t i = 0; i < width; ++i) {
        value[i] = weights.x * key(last)[i] + weights.y * key(next)[i];
        if (cubic) value[i] += interval * t * (1 - t) * ((1 - t) * key(last, 2)[i] - t * key(next, 0)[i]);
    }
    return value;
}

std::vector<NodePose> pose_nodes(const Scene& scene, int animation, float time) {
    std::vector<NodePose> poses;
    poses.reserve(scene.nodes.size());
    for (const Node& node : scene.nodes) poses.push_back({node.transform, node.morph_weights});
    const int count = int(scene.animations.size());
    if (animation > 0 && animation >= count) fail("there is no animation {}: the scene has {}", animation, count);
    if (animation < 0 || count == 0) return poses;

    for (const Channel& channel : scene.animations[animation]->channels) {
        std::vector<float> value = sample_channel(channel, time);
        NodePose& pose = poses[channel.node];
        switch (channel.target) {
            case Channel::Target::translation: pose.transform.translation = {value[0], value[1], value[2]}; break;
            case Channel::Target::rotation: pose.transform.rotation = to_rotation(value); break;
            case Channel::Target::scale: pose.transform.scale = {value[0], value[1], value[2]}; break;
            case Channel::Target::weights: pose.morph_weights = std::move(value); break;
        }
    }
    return poses;
}

SkinPose pose_skin(const Skin& skin, const std::vector<dmat4>& world) {
    if (skin.joints.empty()) return {};
    const auto joint_to_world = [&](std::size_t i) { return world[skin.joints[i]] * dmat4(skin.inverse_bind[i]); };
    SkinPose pose{.base = joint_to_world(0)};
    if (!std::isnormal(float(glm::determinant(pose.base)))) pose.base = dmat4(1);
    const dmat4 from_world = glm::inverse(pose.base);
    for (std::size_t i = 0; i < skin.joints.size(); ++i) pose.joints.emplace_back(from_world * joint_to_world(i));
    return pose;
}

std::shared_ptr<const Mesh> deform_mesh(const std::shared_ptr<const Mesh>& mesh, std::span<const float> morph_weights,
                                        std::span<const mat4> joints) {
    morph_weights = morph_weights.first(std::min(morph_weights.size(), mesh->targets.size()));
    const bool skinned = !joints.empty() && !mesh->weights.empty();
    if (!skinned && std::ranges::all_of(morph_weights, [](float weight) { return weight == 0; })) return mesh;

    Mesh posed{mesh->topology, mesh->indices, mesh->positions, mesh->normals, mesh->tangents, mesh->uvs, mesh->colors};
    posed.pivot = mesh->pivot;
    for (std::size_t i = 0; i < morph_weights.size(); ++i) {
        if (morph_weights[i] != 0) morph(posed, mesh->targets[i], morph_weights[i]);
    }
    for (std::size_t i = 0; i < posed.positions.size() && skinned; ++i) {
        skin_vertex(posed, i, blend_joints(*mesh, i, joints));
    }
    return std::make_shared<const Mesh>(refresh_mesh(std::move(posed)));
}

}  // namespace burnish
