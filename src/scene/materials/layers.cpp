#include "scene/materials/layers.hpp"

namespace burnish {

const std::vector<Layer>& material_layers() {
    static const std::vector<Layer> all = [] {
        std::vector<Layer> layers;
#define LAYER(name, extension, section, test) \
    layers.push_back({#name, extension, section, [](const Material& m) { return test; }});
#define VALUE(type, member, initial, key, label, ...) \
    layers.back().parameters.push_back({field(&Material::member, {#member, __VA_ARGS__}), key, label});
#define SLIDER(least, most) layers.back().parameters.back().slider = {least, most};
#define MAP(slot, key, texels, label) layers.back().textures.push_back({Slot::slot, key, label});
#include "scene/materials/layers.def"
        return layers;
    }();
    return all;
}

}  // namespace burnish
