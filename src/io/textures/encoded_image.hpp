#pragma once

#include <memory>
#include <vector>

#include "image/codecs.hpp"
#include "io/sources/load_context.hpp"
#include "io/textures/udim.hpp"
#include "scene/materials/material.hpp"

namespace burnish {

// A map's image before it is decoded, which it can be again and at any size: one file, bytes from inside a model, or
// UDIM tiles that become one atlas.
class EncodedImage {
public:
    // Each reads the files and their headers, and fails if it cannot.
    static EncodedImage of_file(const Path& file, Slot slot, const LoadContext& context);
    static EncodedImage of_tiles(const Path& folder, const UdimName& name, Slot slot, const LoadContext& context);

    // The bytes are borrowed until own_bytes().
    static EncodedImage of_bytes(const Path& name, std::string_view bytes, Slot slot);

    ivec2 size() const { return grid_ * tile_size_; }
    std::size_t tile_count() const { return tiles_.size(); }
    mat3 uv_transform() const { return udim_transform(grid_); }

    std::size_t owned_bytes() const;
    void own_bytes();
    void forget_files();  // they are read again for each decoding

    DecodedTexture decode(int halvings, const Monitor& monitor = {}) const;
    Image8 decode_as_height(int halvings) const;  // gives its normals

private:
    struct Tile {
        Path name;
        bool is_file = true;
        std::string_view bytes;
        std::shared_ptr<const std::string> owned;
        ivec2 place{0};
    };

    EncodedImage(Slot slot, const LoadContext& context);
    Tile read_tile(const Path& file) const;
    void add(Tile tile);
    Image8 assemble(int halvings, const std::function<Image8(const Tile&)>& decode_tile) const;

    Slot slot_;
    LoadContext context_;
    std::vector<Tile> tiles_;
    ivec2 grid_{1};
    ivec2 tile_size_{0};  // of the largest
};

}  // namespace burnish
