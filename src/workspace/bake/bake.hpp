#pragma once

#include "workspace/bake/bake_targets.hpp"
#include "workspace/workspace.hpp"

namespace burnish {

constexpr int min_bake_size = 16;
constexpr int max_bake_size = 2048;
constexpr int max_baked_key_lights = 4;

const std::vector<std::string>& bake_formats();

struct BakeOptions {
    int size = 256;               // of a cube face: a power of two
    std::string format = "ktx2";  // or dds, exr, hdr
    int key_lights = 0;  // at most this many suns and lamps are listed in the manifest and left out of the maps
    std::string target;  // one of bake_targets(), whose own files take the place of `format`
};

// Writes the sky, irradiance, prefiltered and BRDF maps of a preset, image or sIBL set, then manifest.json.
// Fails, with nothing written, if that would replace an input or some other program's manifest.
// An earlier bake in the folder is replaced whole, or not at all.
void bake_environment(Workspace& workspace, const std::string& environment, const Path& folder,
                      const BakeOptions& options = {});

}  // namespace burnish
