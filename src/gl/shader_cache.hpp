#pragma once

namespace burnish::gl {

// Whether Mesa has kept shaders on disk for this user, and may read them.
bool has_shader_cache();

// Asks llvmpipe not to optimise, which halves its compile time and about doubles that of drawing. Other drivers ignore
// it. It changes the process's environment, so call it before there is a context or a second thread.
void prefer_quick_compiles();

}  // namespace burnish::gl
