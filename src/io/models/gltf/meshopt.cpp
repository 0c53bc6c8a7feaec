#include <meshoptimizer.h>

#include "core/bytes.hpp"
#include "io/models/gltf/readers.hpp"

namespace burnish::gltf {
namespace {

// No stream expands by more: a run of 16 equal bytes still takes two bits.
constexpr std::size_t max_meshopt_ratio = 64;

void undo_filter(const Json& filter, void* elements, std::size_t count, std::size_t stride) {
    const std::string_view name = filter.text("NONE");
    if (name == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(elements, count, stride);
    } else if (name == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(elements, count, stride);
    } else if (name == "EXPONENTIAL") {
        meshopt_decodeFilterExp(elements, count, stride);
    } else if (name != "NONE") {
        filter.reject("cannot be '{}' with a stride of {}", name, stride);
    }
}

}  // namespace

std::string decode_meshopt(const Json& extension, std::string_view compressed) {
    const std::size_t count = extension["count"].whole();
    const std::size_t stride = extension["byteStride"].whole();
    const std::string_view mode = extension["mode"].text();
    const bool attributes = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
    const bool triangles = mode == "TRIANGLES" && (stride == 2 || stride == 4) && count % 3 == 0;
    const bool indices = mode == "INDICES" && (stride == 2 || stride == 4);
    if (!attributes && !triangles && !indices) extension.reject("has a mode that does not suit its stride and count");
    if (count * stride > compressed.size() * max_meshopt_ratio) {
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

}  // namespace burnish::gltf
