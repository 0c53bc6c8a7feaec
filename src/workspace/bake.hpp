#pragma once

#include "ibl/bake.hpp"
#include "io/sources/load_context.hpp"

namespace burnish {

constexpr int min_bake_size = 16;
constexpr int max_bake_size = 2048;
constexpr int max_baked_key_lights = 4;

const std::vector<std::string>& bake_formats();

struct BakeOptions {
    int size = 256;               // of a cube face: a power of two
    std::string format = "ktx2";  // or dds, exr, hdr
    int key_lights = 0;  // at most this many suns and lamps are listed in the manifest and left out of the maps
};

// Writes the sky, irradiance, prefiltered and BRDF maps of a preset, image or sIBL set, then manifest.json.
void bake_environment(const std::string& environment, const Path& folder, const BakeOptions& options = {},
                      const LoadContext& context = {});

// The second half of that, which needs no GL. `name` goes in the manifest.
void write_baked_maps(const BakedMaps& maps, const std::string& name, const Path& folder, const std::string& format);

}  // namespace burnish
