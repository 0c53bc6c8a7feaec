// How a stage is laid out for rays that are traced on the GPU.
#pragma once

// Both tables are textures with rows of this many texels, as a power of two.
constexpr int RAY_ROW_BITS = 11;

// A triangle's texels are a corner and its two edges, then for each corner a normal, a uv and a colour.
constexpr int TRIANGLE_TEXELS = 6;
constexpr int MATERIAL_TEXELS = 7;

// What a ray must know of a triangle before it stops there.
constexpr int TWO_SIDED = 1;
constexpr int SOLID_WALL = 2;  // it bounds a volume of glass
constexpr int CLEAR_WALL = 4;  // it lets most light through
constexpr int CUT_OUT = 8;     // its opacity decides
