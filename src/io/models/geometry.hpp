#pragma once

#include <array>
#include <span>
#include <string_view>

#include "scene/scene.hpp"

namespace burnish {

// Twice the area of a polygon, along its normal (Newell's method).
dvec3 polygon_normal(std::span<const dvec3> points);

// Fills `corners` with indices of `points`, three to a triangle, that cover the polygon even where it is concave.
void triangulate_polygon(std::span<const dvec3> points, std::vector<std::uint32_t>& corners);

// One polygon, as indices of `points`, of an outline and then its holes, which have `sizes` of them each, at least
// three.
std::vector<std::uint32_t> join_holes(std::span<const dvec3> points, std::span<const std::uint32_t> sizes);

Transform decompose_matrix(const dmat4& matrix);

// A mesh holds two sets of UVs. This renumbers those that a material's maps ask for, most important first, and gives
// the file's number for each of the two.
using UvSets = std::array<int, 2>;
UvSets fit_uv_sets(const std::vector<int*>& wanted, bool& all_fit);
constexpr const char* too_many_uv_sets =
    "a material's maps ask for over two sets of UVs; the least important use the first";

// What stands a Z-up model upright, in metres.
Transform z_up_in_units(double metres_per_unit);

// The length of a unit as 3MF and AMF name it. Fails on any other name.
double metres_per(std::string_view unit);

}  // namespace burnish
