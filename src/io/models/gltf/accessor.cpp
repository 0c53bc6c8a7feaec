#include "io/models/gltf/accessor.hpp"

#include <algorithm>
#include <cstring>

namespace burnish::gltf {
namespace {

struct Elements {
    BufferView view;
    std::size_t count;
    int width;
    std::size_t component_type;
    bool normalized;
};

template <class Stored, class Number>
void convert_components(const Elements& from, Number* to) {
    constexpr bool can_normalize = std::is_integral_v<Stored> && std::is_floating_point_v<Number>;
    for (std::size_t element = 0; element < from.count; ++element) {
        const char* bytes = from.view.bytes.data() + element * from.view.stride;
        for (int i = 0; i < from.width; ++i, ++to) {
            Stored stored{};
            std::memcpy(&stored, bytes + i * sizeof stored, sizeof stored);
            *to = Number(+stored);
            if constexpr (can_normalize) {
                if (from.normalized) *to = std::max(*to / Number(std::numeric_limits<Stored>::max()), Number(-1));
            }
        }
    }
}

template <class Number>
void convert_elements(const Elements& from, Number* to) {
    switch (from.component_type) {
        case int8: return convert_components<std::int8_t>(from, to);
        case uint8: return convert_components<std::uint8_t>(from, to);
        case int16: return convert_components<std::int16_t>(from, to);
        case uint16: return convert_components<std::uint16_t>(from, to);
        case uint32: return convert_components<std::uint32_t>(from, to);
        default: return convert_components<float>(from, to);
    }
}

// The part of a buffer view that `owner` points at, which must hold `count` elements of `size` bytes.
BufferView locate_elements(const Document& document, const Json& owner, std::size_t count, std::size_t size) {
    const BufferView& view = document.view(owner["bufferView"]);
    const std::size_t stride = view.stride == 0 ? size : view.stride;
    const std::size_t offset = owner["byteOffset"].whole(0);
    if (stride < size) owner.reject("has elements that are longer than its stride");
    if (offset + (count == 0 ? 0 : (count - 1) * stride + size) > view.bytes.size()) {
        owner.reject("claims {} elements, more than its buffer view holds", count);
    }
    return {view.bytes.substr(offset), stride};
}

int component_count(const Json& type) {
    constexpr std::pair<std::string_view, int> types[] = {
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    for (const auto& [name, count] : types) {
        if (type.text() == name) return count;
    }
    type.reject("cannot be '{}' here", type.text());
}

void expect_integers(const Json& component_type) {
    if (component_type.whole() == float32) component_type.reject("must be an integer type");
}

}  // namespace

std::size_t component_size(const Json& component_type) {
    const std::size_t type = component_type.whole();
    if (type == int8 || type == uint8) return 1;
    if (type == int16 || type == uint16) return 2;
    if (type == uint32 || type == float32) return 4;
    component_type.reject("cannot be {}", type);
}

Accessor::Accessor(const Document& document, const Json& index) : Accessor(document, index, {}, 0) {
    count_ = json_["count"].whole();
    if (!json_["bufferView"]) {
        count_confirmed_ = false;
        return;
    }
    elements_ = locate_elements(document, json_, count_, elements_.stride);
}

Accessor::Accessor(const Document& document, const Json& index, std::string_view elements, std::size_t count)
    : document_(document),
      json_(index.item_of(document["accessors"])),
      count_(count),
      width_(component_count(json_["type"])),
      elements_{elements, width_ * component_size(json_["componentType"])} {
    if (elements.size() != count * elements_.stride) json_.reject("does not match its compressed data");
}

Accessor& Accessor::expect_count(std::size_t count) {
    if (count_ != count) json_.reject("has {} elements where {} are needed", count_, count);
    count_confirmed_ = true;
    return *this;
}

void Accessor::expect_width(int width) const {
    if (width_ != width) json_.reject("has {} components where {} are needed", width_, width);
}

std::size_t Accessor::checked_count() const {
    if (!count_confirmed_ && count_ > document_.byte_count()) {
        json_.reject("claims {} elements, more than the file can hold", count_);
    }
    return count_;
}

template <class Number>
void Accessor::read_into(Number* values) const {
    Elements elements{elements_, count_, width_, json_["componentType"].whole(), json_["normalized"].flag()};
    if (!elements_.bytes.empty()) convert_elements(elements, values);

    const Json sparse = json_["sparse"];
    if (!sparse) return;
    const std::size_t count = sparse["count"].whole();
    const Json index_type = sparse["indices"]["componentType"];
    expect_integers(index_type);
    const BufferView index_view = locate_elements(document_, sparse["indices"], count, component_size(index_type));
    std::vector<std::uint32_t> indices(count);
    convert_elements({index_view, count, 1, index_type.whole(), false}, indices.data());

    const std::size_t size = width_ * component_size(json_["componentType"]);
    elements.view = locate_elements(document_, sparse["values"], count, size);
    elements.count = 1;
    for (const std::uint32_t index : indices) {
        if (index >= count_) sparse.reject("replaces element {} of {}", index, count_);
        convert_elements(elements, values + std::size_t(index) * width_);
        elements.view.bytes.remove_prefix(std::min(elements.view.stride, elements.view.bytes.size()));
    }
}

template void Accessor::read_into(float* values) const;

std::vector<float> Accessor::read_floats() const {
    std::vector<float> values(checked_count() * width_);
    read_into(values.data());
    return values;
}

std::vector<std::uint32_t> Accessor::read_integers(int width) const {
    expect_width(width);
    expect_integers(json_["componentType"]);
    std::vector<std::uint32_t> values(checked_count() * width_);
    read_into(values.data());
    return values;
}

}  // namespace burnish::gltf
