#pragma once

#include <string_view>

namespace burnish::gl {

// Makes a GL 3.3 core context current through EGL, with no window system. Gives what went wrong, or nothing.
std::string_view make_headless_context();

}  // namespace burnish::gl
