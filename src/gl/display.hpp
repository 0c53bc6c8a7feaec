#pragma once

#include <memory>
#include <string>

#include "core/math.hpp"

struct GLFWwindow;

namespace burnish {

// The one singleton: it owns the OpenGL 3.3 core context, current on the thread that opened it.
class Display {
public:
    // Opens a window. Must come before any other use of the display.
    static Display& open_window(const std::string& title, ivec2 size);

    // The display that is open; if none is, one with no window, through EGL.
    static Display& get();

    // Whether there is a desktop to open a window on.
    static bool has_desktop();

    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    GLFWwindow* window() const { return window_; }  // null with no window
    std::string device() const;                     // the driver's name for the GPU
    bool is_software() const;

private:
    explicit Display(GLFWwindow* window);

    GLFWwindow* window_;
};

}  // namespace burnish
