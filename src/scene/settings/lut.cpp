#include "scene/settings/lut.hpp"

namespace burnish {

vec3 Lut::look_up(vec3 color) const {
    const vec3 place = glm::clamp((color - domain_min) / (domain_max - domain_min), 0.0F, 1.0F) * float(size - 1);
    const glm::ivec3 low = glm::min(glm::ivec3(place), size - 2);
    const vec3 t = place - vec3(low);
    const auto along_red = [&](int green, int blue) {
        const int first = low.r + size * (low.g + green + size * (low.b + blue));
        return glm::mix(vec3(entries[first]), vec3(entries[first + 1]), t.r);
    };
    const auto along_green = [&](int blue) { return glm::mix(along_red(0, blue), along_red(1, blue), t.g); };
    return glm::mix(along_green(0), along_green(1), t.b);
}

}  // namespace burnish
