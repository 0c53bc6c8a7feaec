#pragma once

#include "content/builtin.hpp"

// The built-in scenes, and what they are put together from.
namespace burnish {

// Joins the last rows * columns vertices, which run to the right and then up as seen from outside.
void join_last_vertices(Mesh& mesh, std::uint32_t rows, std::uint32_t columns);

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

constexpr int grid_side = 7;

// Adds the node "grid" and its spheres, centred in x. Roughness rises along +X, and metalness with each `row_step`.
void add_sphere_grid(const SceneBuilder& build, vec3 first_row, float radius, float spacing, vec3 row_step);

BuiltinScene make_grid(const LoadContext& context);
BuiltinScene make_showcase(const LoadContext& context);
BuiltinScene make_gallery(const LoadContext& context);
BuiltinScene make_box_room(const LoadContext& context);
BuiltinScene make_side_by_side(const LoadContext& context);
BuiltinScene make_room(const LoadContext& context);

}  // namespace burnish
