#pragma once

#include "io/models/gltf/document.hpp"

namespace burnish::gltf {

// An accessor, checked against its buffer views. Any component type reads as any other, which is all that
// KHR_mesh_quantization asks for.
class Accessor {
public:
    Accessor(const Document& document, const Json& index);

    // For data that was compressed: its packed elements stand in for the buffer view.
    Accessor(const Document& document, const Json& index, std::string_view elements, std::size_t count);

    std::size_t count() const { return count_; }
    int width() const { return width_; }

    // Fails unless it has this many elements.
    Accessor& expect_count(std::size_t count);

    // T is made of floats, as many as an element has components.
    template <class T>
    std::vector<T> read() const {
        expect_width(int(sizeof(T) / sizeof(float)));  // NOLINT(bugprone-sizeof-expression): T may be float
        std::vector<T> values(checked_count());
        read_into(reinterpret_cast<float*>(values.data()));
        return values;
    }

    // All components, in order.
    std::vector<float> read_floats() const;
    std::vector<std::uint32_t> read_integers(int width) const;

private:
    void expect_width(int width) const;
    std::size_t checked_count() const;
    template <class Number>
    void read_into(Number* values) const;

    const Document& document_;
    Json json_;
    std::size_t count_ = 0;
    int width_ = 0;
    BufferView elements_;          // empty where all are zero
    bool count_confirmed_ = true;  // by data of the same length
};

// In bytes. Fails for a type that glTF lacks.
std::size_t component_size(const Json& component_type);

enum ComponentType { int8 = 5120, uint8, int16, uint16, uint32 = 5125, float32 };

}  // namespace burnish::gltf
