#pragma once

#include <bit>
#include <cstring>
#include <string>

#include "core/error.hpp"

// Numbers in binary files, which are little-endian like every machine that we run on.
namespace burnish {

static_assert(std::endian::native == std::endian::little);

template <class T>
T number_at(std::string_view bytes, std::size_t offset) {
    if (offset > bytes.size() || bytes.size() - offset < sizeof(T)) fail("the file is cut short");
    T value;
    std::memcpy(&value, bytes.data() + offset, sizeof(T));
    return value;
}

template <class T, class... Values>
void append_numbers(std::string& bytes, Values... values) {
    for (const T value : {T(values)...}) bytes.append(reinterpret_cast<const char*>(&value), sizeof(T));
}

inline const unsigned char* unsigned_bytes(std::string_view bytes) {
    return reinterpret_cast<const unsigned char*>(bytes.data());
}

}  // namespace burnish
