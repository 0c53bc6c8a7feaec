#pragma once

#include "content/project.hpp"
#include "viewer/selection.hpp"

// Changes to a project that take more than setting one field.
namespace burnish {

// Puts a map in a slot, laid out like the one that it replaces. Where the slot was empty, the value that the map
// multiplies is made neutral, so that the map shows as it is.
void put_map(Material& material, Slot slot, const TextureMap& map);

// Gives the selection a new material.
void dress(Scene& scene, SceneSelection selection, Material material);

// Whether anything outside the selection uses the material.
bool is_shared_material(const Scene& scene, SceneSelection selection, int material);

// Gives the selection a copy of the material, and returns the copy's index.
int unshare_material(Scene& scene, SceneSelection selection, int material);

// Gives the selection back the materials that its file had.
void restore_materials(Project& project, SceneSelection selection);

// From the space of a light's position and direction to the stage.
dmat4 light_to_stage(const Light& light, const Stage& stage, UpAxis up);

// Adds a light in the picture, aimed at the scene and bright enough to see. Returns its index.
int add_light(Project& project, const Stage& stage, LightType type);

// Its name, or else such as "Light 2".
std::string material_title(const Scene& scene, int material);
std::string light_title(const Scene& scene, int light);

}  // namespace burnish
