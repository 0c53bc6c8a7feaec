#include "image/formats/exif.hpp"

#include <cstdlib>

// Whatever the bytes, the orientation is one of the eight.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const int orientation = burnish::jpeg_orientation({reinterpret_cast<const char*>(data), size});
    if (orientation < 1 || orientation > 8) std::abort();
    return 0;
}
