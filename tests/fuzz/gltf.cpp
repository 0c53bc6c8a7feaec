#include "fuzz/model.hpp"

// The reader tells GLB from JSON by the bytes, so this covers both.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    burnish::fuzz_model({reinterpret_cast<const char*>(data), size}, "model.gltf");
    return 0;
}
