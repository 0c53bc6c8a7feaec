#include "fuzz/model.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    burnish::fuzz_model({reinterpret_cast<const char*>(data), size}, "model.stl");
    return 0;
}
