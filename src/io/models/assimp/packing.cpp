#include <cstring>
#include <tuple>

#include "io/models/assimp/imported.hpp"

namespace burnish::assimp {
namespace {

auto members(ClassicMap& x) {
    return std::tie(x.reference, x.mapping);
}
auto members(ClassicMaterial& x) {
    return std::tie(x.name, x.values, x.maps);
}
auto members(ImportedMesh& x) {
    Mesh& m = x.mesh;
    return std::tie(x.material, m.topology, m.indices, m.positions, m.normals, m.uvs[0], m.uvs[1], m.colors);
}
auto members(ImportedNode& x) {
    return std::tie(x.name, x.parent, x.matrix, x.meshes, x.camera_fov);
}
auto members(Imported& x) {
    return std::tie(x.nodes, x.meshes, x.materials, x.images);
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
