#include "content/cube_file.hpp"
#include "core/error.hpp"
#include "fuzz/memory_file.hpp"

// A table that parses can be looked up at its ends and beyond.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    try {
        const Lut lut = read_cube_file(memory_file(data, size));
        for (const float level : {-1.0F, 0.0F, 0.5F, 1.0F, 2.0F}) {
            if (!std::isfinite(lut.look_up(vec3(level)).g)) std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
