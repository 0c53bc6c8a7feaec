#include "io/environments/sibl.hpp"

#include <cstdlib>

// A set that parses holds only finite numbers.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    try {
        const SiblSet set = parse_sibl(std::string(data, data + size), "fuzz.ibl");
        float sum = set.north + set.reflection.multiplier + set.blurred.gamma + set.background.offset.x;
        for (const SiblLight& light : set.lights) sum += light.multiplier + light.uv.x + light.uv.y + light.color.g;
        if (!std::isfinite(sum)) std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
