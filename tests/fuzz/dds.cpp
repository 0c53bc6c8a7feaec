#include "fuzz/texture.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    return burnish::fuzz_texture("DDS ", data, size);
}
