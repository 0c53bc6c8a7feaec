#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "core/math.hpp"

struct GLFWwindow;

namespace burnish {

// The one singleton: it owns the OpenGL 3.3 core context, current on the thread that opened it.
class Display {
public:
    // Opens a window. Must come before any other use of the display.
    static Display& open_window(const std::string& title, ivec2 size);

    // The display that is open; if none is, one with no window, through EGL. Such a one belongs to the thread that
    // opened it, and this fails on any other.
    static Display& get();
    static bool belongs_to_another_thread();

    // The GPUs that a display with no window can use, by number; the name is empty where one lacks OpenGL 3.3.
    // Both must come before any other use of the display.
    static std::vector<std::string> list_devices();
    static void choose_device(int number);

    // Whether there is a desktop to open a window on.
    static bool has_desktop();

    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    GLFWwindow* window() const { return window_; }  // null with no window
    std::string device() const;                     // the driver's name for the GPU
    bool is_software() const;

    // To be called after each swap. Where the swap itself does not wait for the monitor, this sleeps instead.
    void limit_frame_rate();

private:
    explicit Display(GLFWwindow* window);

    GLFWwindow* window_;
    std::chrono::steady_clock::time_point next_frame_;
};

}  // namespace burnish
