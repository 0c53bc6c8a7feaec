#pragma once

#include <map>

#include "trace/passes.hpp"

namespace burnish {

enum class DataPass { depth, normal, position, albedo, object_id, material_id };

// From names with commas between, or "all". Throws UsageError.
void add_passes(std::vector<DataPass>& passes, std::string_view list);

// Of the ids that are on the stage.
struct IdNames {
    std::map<std::uint32_t, std::string> objects;
    std::map<std::uint32_t, std::string> materials;
};
IdNames id_names(const Scene& scene, const Stage& stage);

struct PassData {
    Pixels<PassTexel> texels;
    IdNames names;
};

// Whether the passes go in the picture's own file.
bool holds_passes(const Path& picture);

// What is written beside the picture. For chair.png, chair.depth.exr and so on; for any, the ids' names.
std::vector<Path> pass_files(const Path& picture, const std::vector<DataPass>& passes);

struct EncodedFile {
    Path path;
    std::string bytes;
};

// Those files, and from `radiance` the picture itself if it holds the passes.
std::vector<EncodedFile> encode_passes(const Path& picture, const std::vector<DataPass>& passes, const PassData& data,
                                       const Image& radiance = {});

}  // namespace burnish
