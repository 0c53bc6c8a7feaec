#pragma once

#include <string_view>
#include <vector>

#include "scene/materials/material.hpp"

namespace burnish {

// One layer of layers.def, as data.
struct Layer {
    struct Parameter {
        Field<Material> field;
        std::string_view gltf_key;
        const char* label;
        vec2 slider{0};  // zero for the field's whole range
    };

    struct Texture {
        Slot slot;
        std::string_view gltf_key;
        const char* label;
    };

    std::string_view name;
    std::string_view gltf_extension;
    std::string_view section;
    bool (*is_in)(const Material&);
    std::vector<Parameter> parameters;
    std::vector<Texture> textures;
};

const std::vector<Layer>& material_layers();

}  // namespace burnish
