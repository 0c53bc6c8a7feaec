#include <cstdlib>
#include <sstream>

#include "image/formats.hpp"

// Every block lies within the image, and together they fill it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    std::stringbuf bytes(std::string(data, data + size));
    std::int64_t read = 0;
    ivec2 whole(0);
    try {
        decode_radiance(bytes, size, [&](const ImageInfo& info, ivec2 corner, Image& block) {
            whole = info.size;
            if (glm::clamp(corner, ivec2(0), whole - block.size()) != corner) std::abort();
            read += std::ssize(block.texels);
        });
    } catch (const Error&) {
        return 0;
    }
    if (read != std::int64_t(whole.x) * whole.y) std::abort();
    return 0;
}
