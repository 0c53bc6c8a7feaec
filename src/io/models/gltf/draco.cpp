#include <draco/compression/decode.h>

#include "io/models/gltf/accessor.hpp"
#include "io/models/gltf/readers.hpp"

namespace burnish::gltf {
namespace {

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
