#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/materials/material.hpp"

// What each file of a texture folder holds, going by the names alone.
namespace burnish {

enum class MapKind {
    base_color,
    normal,
    normal_directx,
    roughness,
    gloss,
    metallic,
    occlusion,
    height,
    opacity,
    emission,
    specular,    // the strength of the highlight, or its colour
    reflection,  // the colour of the highlight, in a specular workflow
    orm,
    metallic_roughness,
    metallic_smoothness,
    mask_map,
};

struct MapKindInfo {
    std::string_view name;
    std::string_view words;  // what a file's name may call it, in lower case and without separators
};
MapKindInfo map_kind_info(MapKind kind);

// Where a kind of file keeps what a slot needs.
struct MapChannel {
    int channel = 0;
    bool inverted = false;
    int rank = 0;  // of several files for one slot, the lowest is used
};
std::optional<MapChannel> channel_for(MapKind kind, Slot slot);

struct NamedMap {
    std::optional<MapKind> kind;     // none for a preview, or a name that does not say
    bool specular_workflow = false;  // its name says so
    int other_words = 0;             // how many words of the name are left unexplained
};

// One result for each name. The names are those of one folder's images, without their extensions.
std::vector<NamedMap> match_map_names(const std::vector<std::string>& names);

// What a lone file holds, given that it is for this slot.
std::optional<MapKind> match_map_name(const std::string& name, Slot slot);

}  // namespace burnish
