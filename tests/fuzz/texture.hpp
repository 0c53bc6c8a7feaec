#pragma once

#include <cstdlib>
#include <string>

#include "image/mips.hpp"

namespace burnish {

// Whole or reduced, an image is the size that its header says.
inline int fuzz_texture(std::string_view signature, const std::uint8_t* data, std::size_t size) {
    std::string bytes(data, data + size);
    bytes.replace(0, signature.size(), signature);
    try {
        const ivec2 whole = measure_texture(bytes, "fuzz");
        if (std::int64_t(whole.x) * whole.y > 1 << 16) return 0;  // slow, and no different
        for (const int halvings : {0, 2}) {
            if (decode_texture(bytes, "fuzz", {halvings}, {}).image.size() != halved_size(whole, halvings))
                std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}

}  // namespace burnish
