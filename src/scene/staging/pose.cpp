#include "scene/staging/pose.hpp"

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

// Keeps to the field's range, which a spline may overshoot.
template <class Owner>
void animate_field(Owner& owner, const Fields<Owner>& fields, const Channel& channel, std::span<const float> numbers) {
    const Field<Owner>& field = find_field(fields, channel.field);
    Value value = field.get(owner);
    for (int i = 0; i < int(numbers.size()); ++i) {
        if (!std::isfinite(numbers[i])) return;
        const float wrapped = field.name == "anisotropy_rotation" ? std::fmod(numbers[i], 2 * pi) : numbers[i];
        const auto number = float(std::clamp<double>(wrapped, field.min, field.max));
        const int place = std::max(channel.component, 0) + i;
        if (auto* scalar = std::get_if<float>(&value)) *scalar = number;
        if (auto* pair = std::get_if<vec2>(&value)) (*pair)[place] = number;
        if (auto* triple = std::get_if<vec3>(&value)) (*triple)[place] = number;
    }
    field.set(owner, value);
}

// Lights and cameras are found by their nodes, as a user may remove some.
template <class Held>
void animate_held(std::vector<Held>& all, const Fields<Held>& fields, const Channel& channel,
                  std::span<const float> numbers) {
    const auto held = std::ranges::find(all, channel.node, &Held::node);
    if (held != all.end()) animate_field(*held, fields, channel, numbers);
}

void animate_weights(std::vector<float>& weights, int first, std::span<const float> numbers) {
    weights.resize(std::max(weights.size(), first + numbers.size()));
    std::ranges::copy(numbers, weights.begin() + first);
}

using Placements = std::map<std::pair<int, Slot>, UvPlacement>;  // by material and slot

void apply_channel(const Channel& channel, std::span<const float> value, Pose& pose, Placements& placements) {
    const auto node = [&]() -> NodePose& { return pose.nodes[channel.node]; };
    const auto placement = [&]() -> UvPlacement& {
        return placements.try_emplace({channel.material, channel.slot}, channel.placement).first->second;
    };
    using enum Channel::Target;
    switch (channel.target) {
        case translation: node().transform.translation = {value[0], value[1], value[2]}; break;
        case rotation: node().transform.rotation = to_rotation(value); break;
        case scale: node().transform.scale = {value[0], value[1], value[2]}; break;
        case shear: node().transform.shear = {value[0], value[1], value[2]}; break;
        case weights: animate_weights(node().morph_weights, std::max(channel.component, 0), value); break;
        case visibility: node().visible = value[0] != 0; break;
        case light: animate_held(pose.lights, light_fields(), channel, value); break;
        case camera: animate_held(pose.cameras, camera_fields(), channel, value); break;
        case material: animate_field(pose.materials[channel.material], material_fields(), channel, value); break;
        case map_offset: placement().offset = {value[0], value[1]}; break;
        case map_rotation: placement().rotation = value[0]; break;
        case map_scale: placement().scale = {value[0], value[1]}; break;
    }
}

template <class Vector>
void add_offsets(std::vector<Vector>& values, const std::vector<Vector>& offsets, float weight) {
    for (std::size_t i = 0; i < std::min(values.size(), offsets.size()); ++i) values[i] += weight * offsets[i];
}

void morph(Mesh& mesh, const MorphTarget& target, float weight) {
    add_offsets(mesh.positions, target.positions, weight);
    add_offsets(mesh.normals, target.normals, weight);
    for (std::size_t set = 0; set < mesh.uvs.size(); ++set) add_offsets(mesh.uvs[set], target.uvs[set], weight);
    add_offsets(mesh.colors, target.colors, weight);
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

Pose pose_scene(const Scene& scene, int animation, float time) {
    Pose pose{.materials = scene.materials, .lights = scene.lights, .cameras = scene.cameras};
    pose.nodes.reserve(scene.nodes.size());
    for (const Node& node : scene.nodes) pose.nodes.push_back({node.transform, node.morph_weights, node.visible});
    const int count = int(scene.animations.size());
    if (animation > 0 && animation >= count) fail("there is no animation {}: the scene has {}", animation, count);
    if (animation < 0 || count == 0) return pose;

    Placements placements;
    for (const Channel& channel : scene.animations[animation]->channels) {
        apply_channel(channel, sample_channel(channel, time), pose, placements);
    }
    for (const auto& [map, placement] : placements) {
        const mat3 transform = to_matrix(placement);
        if (std::isfinite(glm::length(transform * vec3(1))))
            pose.materials[map.first].map(map.second).transform = transform;
    }
    return pose;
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
