#pragma once

#include "io/models/geometry.hpp"
#include "io/models/gltf/document.hpp"
#include "io/models/image_queue.hpp"
#include "scene/staging/animation.hpp"

namespace burnish::gltf {

// Of a KHR_texture_transform object, which may be absent.
UvPlacement read_placement(const Json& transform);

class MaterialReader {
public:
    MaterialReader(Document& document, ImageQueue& images) : document_(document), images_(images) {}

    // An absent `json` gives glTF's default material. The images are only queued.
    Material read(const Json& json);

    // Those that its meshes need, by the order in which materials were read.
    UvSets uv_sets(int material) const { return uv_sets_.at(material); }

    // What has to wait for the images to be decoded.
    void finish(const Json& json, Material& material);

    // The slots that a textureInfo object was read into.
    std::vector<Slot> slots_of(const Json& info) const;

private:
    Material read_values(const Json& json);
    void read_metal_roughness(const Json& json, Material& material);
    void read_specular_glossiness(const Json& json, Material& material);
    void read_dielectric(const Json& json, Material& material);
    void read_layers(const Json& json, Material& material);
    void read_map(const Json& info, Material& material, Slot slot);
    TextureMap queue_image(const Json& index, Slot slot);

    Document& document_;
    ImageQueue& images_;
    std::vector<UvSets> uv_sets_;
    std::map<int, TextureMap> queued_;
    std::map<std::string, std::vector<Slot>> slots_;  // by the path of their textureInfo
};

}  // namespace burnish::gltf
