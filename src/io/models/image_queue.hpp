#pragma once

#include <map>

#include "io/sources/load_context.hpp"
#include "scene/material.hpp"

namespace burnish {

// The images of one model. A map is handed out at once, and its image is filled in by decode().
class ImageQueue {
public:
    using Job = std::function<void()>;

    ImageQueue(Path model, const LoadContext& context) : model_(std::move(model)), context_(context) {}

    // `reference` is a file's name as the model gives it.
    TextureMap add_file(std::string_view reference, Slot slot);

    // `name` tells it from the model's other images. The bytes must last until decode().
    TextureMap add_bytes(const std::string& name, std::string_view bytes, Slot slot);

    // Decodes each image once, on all cores, and runs `other_jobs` on those that fall idle. An image that cannot be
    // read gets a warning and leaves the materials.
    void decode(std::vector<Material>& materials, const std::vector<Job>& other_jobs);

    // Replaces a decoded map's image by convert(image), which is called once for each image and `kind`.
    void derive(TextureMap& map, const std::string& kind, const std::function<Image8(const Image8&)>& convert);

private:
    struct Entry {
        Path name;
        Slot slot;
        bool is_file;
        std::string_view bytes;
        std::shared_ptr<Image8> image = std::make_shared<Image8>();
        std::string failure;
    };

    TextureMap add(Entry entry);
    void decode_entry(Entry& entry) const;

    Path model_;
    const LoadContext& context_;
    std::map<Path, Entry> entries_;
    std::map<std::pair<std::shared_ptr<const Image8>, std::string>, std::shared_ptr<const Image8>> derived_;
};

}  // namespace burnish
