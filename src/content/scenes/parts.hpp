#pragma once

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

// What the built-in scenes are put together from.
namespace burnish {

// A box about the origin with rounded edges. A unit of uv is a unit of length, and u follows each face's longer side.
Mesh make_rounded_box(vec3 size, float bevel);

// An upright cylinder about the origin with a rounded top edge, and UVs laid on from above.
Mesh make_rounded_cylinder(float radius, float height, float bevel, int segments);

// Scales, leans `roll` degrees about +Z, turns `yaw` degrees about +Y, and moves.
Transform make_transform(vec3 position, float scale = 1, float yaw = 0, float roll = 0);

// Adds to a scene. Each function gives the index of what it added.
struct SceneBuilder {
    Scene& scene;
    const LoadContext& context;

    int mesh(Mesh mesh) const;
    int material(Material material) const;
    int preset(const std::string& name, vec2 tiling = vec2(1)) const;

    int group(std::string name, const Transform& transform = {}, int parent = -1) const;
    int object(std::string name, Part part, const Transform& transform, int parent = -1) const;

    // A block from one corner to the opposite one.
    int block(std::string name, int material, const Bounds& extent, int parent = -1, float bevel = 0.004F) const;

    // One of the bundled models, under a node of the same name.
    int prop(const std::string& name, const Transform& transform) const;
};

}  // namespace burnish
