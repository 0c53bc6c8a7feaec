#pragma once

#include "ibl/key_lights.hpp"
#include "image/cube.hpp"
#include "image/prefilter.hpp"

namespace burnish {

// Where the light of the suns and lamps that are found in a panorama ends up.
enum class KeyLightUse {
    baked,  // in the maps, which so hold all the light
    apart,  // in none of the maps
    live,   // only in the levels sharp enough to show their shapes; the surface shader lights the rest
};

struct LightingOptions {
    int size = 256;
    KeyLightUse use = KeyLightUse::live;
    int key_lights = 4;
    int irradiance_size = 16;
    std::vector<float> roughness;  // of each level, rising from 0, for an engine that has a scale of its own

    bool operator==(const LightingOptions&) const = default;
};

// An environment's light, divided between maps and key lights.
struct Lighting {
    CubeImage irradiance;                // over π
    std::vector<CubeImage> prefiltered;  // level k holds level_roughness(k)
    float mean = 0;                      // of the radiance

    std::vector<KeyLight> key_lights;
    std::vector<int> last_levels;  // for each key light, the last prefiltered level that holds it
    Image ambient;                 // a small panorama of what the irradiance holds
};

Lighting bake_lighting(const Image& panorama, const LightingOptions& options);

// Of the prefiltered cube whose first faces have this size.
int prefiltered_levels(int size);

inline float level_roughness(int level, int levels) {
    return level_to_roughness(float(level), float(levels - 1));
}

}  // namespace burnish
