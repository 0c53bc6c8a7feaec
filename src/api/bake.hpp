#pragma once

#include "io/load_context.hpp"

namespace burnish {

struct BakeOptions {
    int size = 256;               // of a cube face: a power of two
    std::string format = "ktx2";  // or dds, exr, hdr
    int key_lights = 0;  // at most this many suns and lamps are listed in the manifest and left out of the maps
};

// Writes the sky, irradiance, prefiltered and BRDF maps of a preset, image or sIBL set, then manifest.json.
void bake_environment(const std::string& environment, const Path& folder, const BakeOptions& options = {},
                      const LoadContext& context = {});

}  // namespace burnish
