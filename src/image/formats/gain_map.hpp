#pragma once

#include <optional>
#include <string_view>

#include "core/math.hpp"

// An Ultra HDR JPEG has a second JPEG after it, which says how much brighter each part of the first really is.
namespace burnish {

struct GainMap {
    std::string_view jpeg;
    vec3 least_stops{0};
    vec3 most_stops{0};
    vec3 gamma{1};
    vec3 base_offset{1.0F / 64};
    vec3 full_offset{1.0F / 64};

    // From the linear colour of the first picture, and the map's texel from 0 to 1.
    vec3 apply(vec3 base, vec3 texel) const {
        return (base + base_offset) * glm::exp2(glm::mix(least_stops, most_stops, glm::pow(texel, 1.0F / gamma))) -
               full_offset;
    }
};

// Described in XMP or as ISO 21496-1 says. Fails if there is one that cannot be used.
std::optional<GainMap> find_gain_map(std::string_view jpeg);

}  // namespace burnish
