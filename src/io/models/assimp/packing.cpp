#include "io/models/assimp/packing.hpp"

#include <cstring>
#include <tuple>

namespace burnish::assimp {
namespace {

auto members(ClassicMap& x) {
    return std::tie(x.reference, x.mapping);
}
auto members(ClassicMaterial& x) {
    return std::tie(x.name, x.values, x.maps, x.generator);
}
auto members(MorphTarget& x) {
    return std::tie(x.positions, x.normals);
}
auto members(Mesh& x) {
    return std::tie(x.topology, x.indices, x.positions, x.normals, x.uvs[0], x.uvs[1], x.colors, x.joints, x.weights,
                    x.targets);
}
auto members(Part& x) {
    return std::tie(x.mesh, x.material);
}
auto members(Node& x) {
    return std::tie(x.name, x.parent, x.transform, x.visible, x.parts, x.skin, x.morph_weights, x.stand_in);
}
auto members(Light& x) {
    return std::tie(x.name, x.node, x.type, x.color, x.intensity, x.direction, x.visible, x.falloff, x.polynomial,
                    x.inner_angle, x.outer_angle);
}
auto members(Camera& x) {
    return std::tie(x.name, x.node, x.fov);
}
auto members(Skin& x) {
    return std::tie(x.joints, x.inverse_bind);
}
auto members(Channel& x) {
    return std::tie(x.node, x.target, x.curve, x.times, x.values);
}
auto members(Animation& x) {
    return std::tie(x.name, x.duration, x.channels);
}
auto members(Imported& x) {
    return std::tie(x.nodes, x.meshes, x.materials, x.images, x.lights, x.cameras, x.skins, x.animations, x.warnings);
}

// Hands each block of memory in `value` to `copy`, which either reads it or fills it.
template <class T, class Copy>
void transfer(T& value, const Copy& copy) {
    if constexpr (std::is_trivially_copyable_v<T>) {
        copy(&value, sizeof value);
    } else if constexpr (requires { value.resize(0); }) {
        std::size_t size = value.size();
        copy(&size, sizeof size);
        value.resize(size);
        if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
            if (size > 0) copy(value.data(), size * sizeof(typename T::value_type));
        } else {
            for (auto& item : value) transfer(item, copy);
        }
    } else {
        std::apply([&](auto&... member) { (transfer(member, copy), ...); }, members(value));
    }
}

}  // namespace

std::string pack(Imported imported) {
    std::string bytes;
    transfer(imported,
             [&](const void* block, std::size_t size) { bytes.append(static_cast<const char*>(block), size); });
    return bytes;
}

Imported unpack(std::string_view bytes) {
    Imported imported;
    transfer(imported, [&](void* block, std::size_t size) {
        if (size > bytes.size()) fail("the importer's answer was cut short");
        std::memcpy(block, bytes.data(), size);
        bytes.remove_prefix(size);
    });
    return imported;
}

}  // namespace burnish::assimp
