#pragma once

#include <string>
#include <vector>

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

// The options that pick things out of a scene by name. Each fails, with the nearest names, at one that nothing has.
namespace burnish {

// Each once: the nodes' names, and the parts' aliases.
std::vector<std::string> object_names(const Scene& scene);

// [NAME=]VALUE. The name is an object's or else a material's; the value a preset, a texture folder or else a colour.
void apply_material(Scene& scene, const std::string& text, const LoadContext& context = {});

// Every object, material's surface and light of that name.
void hide_named(Scene& scene, const std::string& name);

// A preset is made for closed shapes, and would lose the back of a sheet. Solid glass has to be closed.
inline void keep_sides(Material& material, const Material& replaced) {
    material.double_sided |= replaced.double_sided && !has_volume(material);
}

}  // namespace burnish
