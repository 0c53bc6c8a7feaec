#include "io/textures/encoded_image.hpp"

#include "core/limits.hpp"
#include "image/mips.hpp"
#include "image/normals.hpp"
#include "image/resample.hpp"
#include "io/models/references.hpp"

namespace burnish {
namespace {

Encoding encoding_of(Slot slot) {
    return slot_info(slot).srgb() ? Encoding::srgb : Encoding::linear;
}

}  // namespace

// It outlives the load, and so must not talk to the load's monitor.
EncodedImage::EncodedImage(Slot slot, const LoadContext& context) : slot_(slot), context_(context) {
    context_.monitor = {};
}

EncodedImage EncodedImage::of_file(const Path& file, Slot slot, const LoadContext& context) {
    EncodedImage image(slot, context);
    image.add(image.read_tile(file));
    return image;
}

EncodedImage EncodedImage::of_bytes(const Path& name, std::string_view bytes, Slot slot) {
    EncodedImage image(slot, {});
    image.add({.name = name, .is_file = false, .bytes = bytes});
    return image;
}

EncodedImage EncodedImage::of_tiles(const Path& folder, const UdimName& name, Slot slot, const LoadContext& context) {
    EncodedImage image(slot, context);
    std::string first_failure;
    std::vector<ivec2> places;
    for (int i = 0; i < square(udim_side); ++i) {
        const ivec2 place(i % udim_side, i / udim_side);
        Tile tile;
        try {
            tile = image.read_tile(find_referenced_file(folder, name.tile(place), context.monitor));
        } catch (const Error& error) {
            if (i == 0) first_failure = error.what();
            continue;  // most places have no tile
        }
        tile.place = places.emplace_back(place);
        image.add(std::move(tile));
    }
    if (image.tiles_.empty()) fail("{}", first_failure);
    image.grid_ = udim_grid(places);
    for (Tile& tile : image.tiles_) tile.place %= image.grid_;

    const Path file = folder / name.with_token();
    const ivec2 size = image.size();
    if (std::size_t(size.x) * std::size_t(size.y) > limits::image_texels) {
        fail_in(file, "the tiles make {}x{}, over the limit of {} texels", size.x, size.y, limits::image_texels);
    }
    if (name.guessed && image.tile_count() > 1) warn_of_guessed_tiles(file, context.monitor);
    return image;
}

EncodedImage::Tile EncodedImage::read_tile(const Path& file) const {
    const auto bytes = std::make_shared<const std::string>(context_.read(file));
    return {.name = file, .bytes = *bytes, .owned = bytes};
}

void EncodedImage::add(Tile tile) {
    tile_size_ = glm::max(tile_size_, measure_texture(tile.bytes, tile.name));
    tiles_.push_back(std::move(tile));
}

std::size_t EncodedImage::owned_bytes() const {
    std::size_t sum = 0;
    for (const Tile& tile : tiles_) sum += tile.owned ? tile.bytes.size() : 0;
    return sum;
}

void EncodedImage::own_bytes() {
    for (Tile& tile : tiles_) {
        if (tile.is_file || tile.owned) continue;
        tile.owned = std::make_shared<const std::string>(tile.bytes);
        tile.bytes = *tile.owned;
    }
}

void EncodedImage::forget_files() {
    for (Tile& tile : tiles_) {
        if (tile.is_file) tile = {.name = tile.name, .place = tile.place};
    }
}

Image8 EncodedImage::assemble(int halvings, const std::function<Image8(const Tile&)>& decode_tile) const {
    const auto decoded = [&](const Tile& t) { return decode_tile(t.is_file && !t.owned ? read_tile(t.name) : t); };
    if (grid_ == ivec2(1)) return decoded(tiles_.front());

    const ivec2 size = halved_size(tile_size_, halvings);
    Image8 atlas;
    for (const Tile& tile : tiles_) {
        Image8 image = decoded(tile);
        if (image.size() != size) image = stretch(image, size);
        if (atlas.empty()) atlas = Image8(grid_ * size, image.texels[0]);  // so that gaps change neither kind nor alpha
        place_block(atlas, atlas.size(), size * ivec2(tile.place.x, grid_.y - 1 - tile.place.y), std::move(image));
    }
    return atlas;
}

DecodedTexture EncodedImage::decode(int halvings, const Monitor& monitor) const {
    bool deep = false;
    Image8 image = assemble(halvings, [&](const Tile& tile) {
        DecodedTexture texture = decode_texture(tile.bytes, tile.name, {halvings, encoding_of(slot_)}, monitor);
        if (slot_ == Slot::normal || slot_ == Slot::clearcoat_normal) complete_normals(texture.image);
        deep = deep || texture.deep;
        return std::move(texture.image);
    });
    return {std::move(image), deep};
}

Image8 EncodedImage::decode_as_height(int halvings) const {
    return assemble(halvings, [&](const Tile& tile) {
        return reduce(decode_height_as_normals(tile.bytes, tile.name), {halvings});
    });
}

}  // namespace burnish
