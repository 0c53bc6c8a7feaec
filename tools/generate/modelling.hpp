#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/math.hpp"

// Modelling with grids of points, and writing the result as OBJ.
namespace burnish::generate {

// A point given twice makes a sharp crease.
using Outline = std::vector<vec2>;

struct Corner {
    vec2 point;
    float rounding = 0;  // how far along each side the curve reaches, at most half-way
};

// A polyline with its inner corners rounded, in steps of at most `step_degrees`.
Outline round_corners(const std::vector<Corner>& corners, float step_degrees = 20);

// Rows that are closed rings of equal length. They run counter-clockwise seen from the way the rows advance.
using Patch = std::vector<std::vector<vec3>>;

// `segments` steps round each of `rows` rings; point_at(row, angle) gives the points.
Patch loft(std::size_t rows, int segments, const std::function<vec3(std::size_t row, float angle)>& point_at);

// Turns (radius, height) about +Y. The outside is to the right of an outline that climbs.
Patch lathe(const Outline& outline, int segments);

Patch transformed(Patch patch, const mat4& transform);

struct PropMaterial {
    std::string name;
    vec3 color;
    float roughness;
    float metallic;
};

struct PropPart {
    std::string name;
    PropMaterial material;
    std::vector<Patch> patches;
};

// Writes NAME.obj and NAME.mtl. A unit of uv covers about `uv_size` of the surface.
void write_obj(const Path& folder, const std::string& name, const std::vector<PropPart>& parts, float uv_size);

}  // namespace burnish::generate
