#pragma once

#include "scene/geometry/mesh.hpp"

namespace burnish {

// Smooth over gentle curves, as a scan needs, and flat at sharp edges, as a box does. Corners keep their order.
void make_creased_normals(Mesh& mesh);

// finish_mesh(), for formats that repeat a vertex at each corner and may lack normals.
Mesh weld_mesh(Mesh mesh);

}  // namespace burnish
