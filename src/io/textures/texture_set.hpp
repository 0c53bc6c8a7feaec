#pragma once

#include "io/sources/load_context.hpp"
#include "io/textures/texture_names.hpp"

namespace burnish {

// Which way a normal map's green points. By name, a bare "normal" is OpenGL's.
enum class NormalConvention { by_name, opengl, directx };

// What a user appends to a folder's name to say which it is.
constexpr std::pair<std::string_view, NormalConvention> normal_suffixes[] = {{":opengl", NormalConvention::opengl},
                                                                             {":directx", NormalConvention::directx}};

struct TextureMatch {
    Path file;
    std::optional<MapKind> kind;  // none for a preview, or a name that does not say
    std::vector<Slot> slots;      // what it is used for; empty where another file does that better
};

// Every image in the folder, or in the nearest folder below it that has maps. No file is opened.
std::vector<TextureMatch> match_texture_set(const Path& folder);

// A folder of maps under any vendor's naming.
Material load_texture_set(const Path& folder, const LoadContext& context = {},
                          NormalConvention normals = NormalConvention::by_name);

// One file for one slot, converted as its name says (gloss, a DirectX normal, height, a packed map).
TextureMap load_map(const Path& file, Slot slot, const LoadContext& context = {},
                    NormalConvention normals = NormalConvention::by_name);

}  // namespace burnish
