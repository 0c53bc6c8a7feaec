#include "image/formats/exif.hpp"

#include <cmath>
#include <cstdlib>

#include "core/error.hpp"
#include "image/formats/gain_map.hpp"

// Whatever a JPEG's notes, the orientation is one of the eight, and a gain map gives finite light.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    if (const int orientation = jpeg_orientation(bytes); orientation < 1 || orientation > 8) std::abort();
    try {
        const std::optional<GainMap> map = find_gain_map(bytes);
        if (map && !std::isfinite(map->apply(vec3(1), vec3(0.5F)).g)) std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
