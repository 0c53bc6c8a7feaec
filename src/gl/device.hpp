#pragma once

#include <functional>

namespace burnish::gl {

// What the GPU of the current context allows.
struct Limits {
    int texture_size;
    int texture_units;  // that one shader may read
    int samples;
    int anisotropy;
};

Limits limits();

// Before the first context of a process that draws one picture. It asks llvmpipe not to optimise its shaders, and
// the passes to leave out of them what the picture does not use.
void prefer_quick_compiles();
bool prefers_quick_compiles();

// Waits until the GPU is done.
void finish();

// Whether any sample that `draw` makes passes the depth test. It waits for the answer.
bool draws_anything(const std::function<void()>& draw);

}  // namespace burnish::gl
