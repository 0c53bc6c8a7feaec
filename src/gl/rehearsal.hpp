#pragma once

#include <functional>

namespace burnish::gl {

// llvmpipe compiles a program at its first draw, after waiting for the textures that it reads. This has it compile
// what `draw` uses while earlier work goes on: stand-ins are read for the textures, and nothing is drawn or cleared.
void rehearse(const std::function<void()>& draw);
bool is_rehearsing();

}  // namespace burnish::gl
