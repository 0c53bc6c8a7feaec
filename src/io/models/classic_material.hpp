#pragma once

#include <optional>

#include "io/models/image_queue.hpp"

// Materials as the formats older than glTF give them: Phong's terms, sometimes with a few physical ones beside.
namespace burnish {

struct ClassicValues {
    std::optional<vec3> diffuse, specular, ambient, emission;
    std::optional<float> shininess, roughness, metallic, ior;
    float opacity = 1;
    float bump_strength = 1;
    float sheen = 0;
    float clearcoat = 0;
    float clearcoat_roughness = 0;
    float anisotropy = 0;
    float anisotropy_turns = 0;
    float transmission = 0;
};

struct ClassicMapping {
    Slot slot = Slot::base_color;
    bool gloss = false;  // in the roughness slot: white is smooth
    int embedded = -1;   // which of the model's own images it is, if any
    int channel = -1;    // -1 where the file does not say
    int uv_set = 0;
    mat3 transform{1};  // of UVs whose v runs up
    Wrap wrap_u = Wrap::repeat;
    Wrap wrap_v = Wrap::repeat;
};

struct ClassicMap {
    std::string reference;
    ClassicMapping mapping;
};

struct ClassicMaterial {
    std::string name;
    ClassicValues values;
    std::vector<ClassicMap> maps;  // the first for each slot is used
    std::string generator;         // text that names the program that wrote it
};

// These formats put v = 0 at an image's bottom.
inline vec2 flip_v(vec2 uv) {
    return {uv.x, 1 - uv.y};
}

// Converts the materials and decodes their images, with `other_jobs` run as ImageQueue::decode() does.
std::vector<Material> convert_classic_materials(const std::vector<ClassicMaterial>& classics,
                                                const std::vector<std::string>& embedded_images, ImageQueue& images,
                                                const std::vector<ImageQueue::Job>& other_jobs);

}  // namespace burnish
