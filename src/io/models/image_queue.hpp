#pragma once

#include <map>
#include <optional>
#include <set>

#include "io/textures/encoded_image.hpp"

namespace burnish {

// For a map that cannot be read. Emission goes with it, as its factor is white and the map mostly black.
inline void leave_out_map(Material& material, Slot slot) {
    material.map(slot) = {};
    if (slot == Slot::emission) material.emission_strength = 0;
}

// The images of one model. A map is handed out at once, and its image is filled in by decode().
class ImageQueue {
public:
    using Job = std::function<void()>;

    ImageQueue(Path model, const LoadContext& context) : model_(std::move(model)), context_(context) {}

    // `reference` is a file's name as the model gives it. The second also takes one that stands for UDIM tiles.
    TextureMap add_file(std::string_view reference, Slot slot);
    TextureMap add_file_or_tiles(std::string_view reference, Slot slot);

    // `name` tells it from the model's other images. The bytes must last until decode().
    TextureMap add_bytes(const std::string& name, std::string_view bytes, Slot slot);

    // Decodes each image once, on all cores, and runs `other_jobs` on those that fall idle. An image that cannot be
    // read gets a warning and leaves the materials. Images are reduced to fit the context's budget.
    void decode(std::vector<Material>& materials, const std::vector<Job>& other_jobs);

    // Replaces a decoded map's image by convert(image), which is called once for each image and `kind`. A reduced map
    // keeps `convert` for its larger sizes, so that must own what it uses.
    void derive(TextureMap& map, const std::string& kind, const std::function<Image8(const Image8&)>& convert);

    // Replaces a decoded height map by its normals.
    void derive_normals(TextureMap& map);

    const Monitor& monitor() const { return context_.monitor; }

private:
    struct Entry {
        Path name;
        Slot slot;
        std::optional<std::string_view> bytes;  // if it has no file
        std::optional<UdimName> tiles;

        std::shared_ptr<EncodedImage> encoded;  // kept past decoding only where it holds more than the image
        int halvings = 0;
        mat3 uv_transform{1};
        std::shared_ptr<Image8> image = std::make_shared<Image8>();
        std::shared_ptr<const FullImage> full;
        std::string failure;
    };

    TextureMap add(Entry entry);
    bool names_later_tile(const UdimName& tiles) const;
    EncodedImage open(const Entry& entry) const;
    std::vector<Entry*> open_all();
    void fit_budget(const std::vector<Entry*>& images) const;
    void decode_entry(Entry& entry) const;

    Path model_;
    const LoadContext& context_;
    std::map<Path, Entry> entries_;
    std::map<const Image8*, const Entry*> entry_of_image_;
    std::set<std::string> references_;
    std::map<std::pair<std::shared_ptr<const Image8>, std::string>, TextureMap> derived_;
};

}  // namespace burnish
