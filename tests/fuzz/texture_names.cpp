#include "io/textures/texture_names.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/text.hpp"

// The input is a folder's names, one a line. The order in which they are listed changes no match.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    const std::string text(data, data + size);
    const auto lines = split(text, '\n');
    const std::vector<NamedMap> forwards = match_map_names({lines.begin(), lines.end()});
    std::vector<NamedMap> backwards = match_map_names({lines.rbegin(), lines.rend()});
    std::ranges::reverse(backwards);
    if (!std::ranges::equal(forwards, backwards, {}, &NamedMap::kind, &NamedMap::kind)) std::abort();
    match_map_name(text, Slot::roughness);
    return 0;
}
