#pragma once

#include "scene/geometry/mesh.hpp"

// Finished meshes with UVs and tangents, each filling the cube from -1 to 1.
namespace burnish {

Mesh make_uv_sphere(int segments = 64);
Mesh make_icosphere(int subdivisions = 3);
Mesh make_cube();
Mesh make_cone(int segments = 64);  // the apex is at +Y
Mesh make_plane();                  // in y = 0, facing +Y

}  // namespace burnish
