#include <draco/compression/decode.h>
#include <meshoptimizer.h>

#include <array>
#include <bit>
#include <cstring>

#include "core/bytes.hpp"
#include "io/models/gltf/accessor.hpp"
#include "io/models/gltf/readers.hpp"

namespace burnish::gltf {
namespace {

// The first byte of a stream of attributes in version 1, which only KHR_meshopt_compression allows.
constexpr char meshopt_version_1 = '\xa1';

// No stream expands by more: two bits stand for 16 equal bytes, or in version 1 for 256.
std::size_t max_meshopt_ratio(std::string_view compressed) {
    return compressed.starts_with(meshopt_version_1) ? 1024 : 64;
}

// Colours are kept as YCoCg. The highest bit that is set in alpha says how many bits each component has.
template <class Component>
void undo_color_filter(void* elements, std::size_t count) {
    using Stored = glm::vec<4, Component>;
    for (char* element = static_cast<char*>(elements); count-- > 0; element += sizeof(Stored)) {
        Stored stored;
        std::memcpy(&stored, element, sizeof stored);
        const auto [y, co, cg] = std::array<int, 3>{stored.x, std::make_signed_t<Component>(stored.y),
                                                    std::make_signed_t<Component>(stored.z)};
        const int full = int(std::bit_floor(stored.w | 1U)) * 2 - 1;
        const int alpha = (stored.w * 2 & full) | (stored.w & 1);
        const vec4 color = glm::clamp(vec4(y + co - cg, y + cg, y - co - cg, alpha) / float(full), 0.0F, 1.0F);
        stored = Stored(color * float(std::numeric_limits<Component>::max()) + 0.5F);
        std::memcpy(element, &stored, sizeof stored);
    }
}

void undo_filter(const Json& filter, void* elements, std::size_t count, std::size_t stride) {
    const std::string_view name = filter.text("NONE");
    if (name == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(elements, count, stride);
    } else if (name == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(elements, count, stride);
    } else if (name == "EXPONENTIAL") {
        meshopt_decodeFilterExp(elements, count, stride);
    } else if (name == "COLOR" && stride == 4) {
        undo_color_filter<std::uint8_t>(elements, count);
    } else if (name == "COLOR" && stride == 8) {
        undo_color_filter<std::uint16_t>(elements, count);
    } else if (name != "NONE") {
        filter.reject("cannot be '{}' with a stride of {}", name, stride);
    }
}

template <class Component>
std::string pack_as(const draco::PointAttribute& attribute, std::uint32_t count) {
    const std::size_t size = sizeof(Component) * attribute.num_components();
    std::string bytes(size * count, '\0');
    Component element[4] = {};
    for (draco::PointIndex point(0); point < count; ++point) {
        const draco::AttributeValueIndex value = attribute.mapped_index(point);
        if (value.value() < attribute.size()) attribute.ConvertValue(value, element);
        std::memcpy(bytes.data() + size * point.value(), element, size);
    }
    return bytes;
}

std::string pack_attribute(const draco::PointAttribute& attribute, std::uint32_t count, std::size_t component_type) {
    switch (component_type) {
        case int8: return pack_as<std::int8_t>(attribute, count);
        case uint8: return pack_as<std::uint8_t>(attribute, count);
        case int16: return pack_as<std::int16_t>(attribute, count);
        case uint16: return pack_as<std::uint16_t>(attribute, count);
        case uint32: return pack_as<std::uint32_t>(attribute, count);
        default: return pack_as<float>(attribute, count);
    }
}

}  // namespace

bool can_decode_meshopt(std::string_view compressed) {
    constexpr bool knows_version_1 = MESHOPTIMIZER_VERSION >= 230;
    return knows_version_1 || !compressed.starts_with(meshopt_version_1);
}

std::string decode_meshopt(const Json& extension, std::string_view compressed) {
    const std::size_t count = extension["count"].whole();
    const std::size_t stride = extension["byteStride"].whole();
    const std::string_view mode = extension["mode"].text();
    const bool attributes = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
    const bool triangles = mode == "TRIANGLES" && (stride == 2 || stride == 4) && count % 3 == 0;
    const bool indices = mode == "INDICES" && (stride == 2 || stride == 4);
    if (!attributes && !triangles && !indices) extension.reject("has a mode that does not suit its stride and count");
    if (count * stride > compressed.size() * max_meshopt_ratio(compressed)) {
        extension.reject("claims {} elements, more than its data can hold", count);
    }

    std::string bytes(count * stride, '\0');
    const auto* data = unsigned_bytes(compressed);
    const int status = attributes  ? meshopt_decodeVertexBuffer(bytes.data(), count, stride, data, compressed.size())
                       : triangles ? meshopt_decodeIndexBuffer(bytes.data(), count, stride, data, compressed.size())
                                   : meshopt_decodeIndexSequence(bytes.data(), count, stride, data, compressed.size());
    if (status != 0) extension.reject("has damaged data");
    if (attributes) undo_filter(extension["filter"], bytes.data(), count, stride);
    return bytes;
}

DracoMesh decode_draco(const Document& document, const Json& primitive, const Json& extension) {
    const std::string_view bytes = document.view(extension["bufferView"]).bytes;
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    draco::Mesh mesh;
    const draco::Status status = draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh);
    if (!status.ok()) extension.reject("has damaged data: {}", status.error_msg_string());

    DracoMesh result{.vertex_count = mesh.num_points()};
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(face)) result.indices.push_back(corner.value());
    }
    for (const Json& id : extension["attributes"].members()) {
        const std::string name = id.key();
        const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(std::uint32_t(id.whole()));
        if (!attribute || attribute->num_components() > 4) id.reject("is not in the compressed data");
        const Json accessor = primitive["attributes"][name].item_of(document["accessors"]);
        result.attributes[name] = pack_attribute(*attribute, mesh.num_points(), accessor["componentType"].whole());
    }
    return result;
}

}  // namespace burnish::gltf
