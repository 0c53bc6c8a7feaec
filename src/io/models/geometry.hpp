#pragma once

#include <span>
#include <string_view>

#include "scene/scene.hpp"

namespace burnish {

// Twice the area of a polygon, along its normal (Newell's method).
dvec3 polygon_normal(std::span<const dvec3> points);

// Fills `corners` with indices of `points`, three to a triangle, that cover the polygon even where it is concave.
void triangulate_polygon(std::span<const dvec3> points, std::vector<std::uint32_t>& corners);

// The translation, rotation and scale of a matrix. Shear is lost.
Transform decompose_matrix(const dmat4& matrix);

// What stands a Z-up model upright, in metres.
Transform z_up_in_units(double metres_per_unit);

// The length of a unit as 3MF and AMF name it. Fails on any other name.
double metres_per(std::string_view unit);

}  // namespace burnish
