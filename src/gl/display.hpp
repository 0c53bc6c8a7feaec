#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "core/math.hpp"

struct GLFWwindow;

namespace burnish {

namespace gl {
struct ExtraContext;
}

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

// A context beside the display's, for other threads to use in turn. It shares no objects. The display's thread makes
// and destroys it, and never runs it.
class WorkerContext {
public:
    // A software driver rasterises for all of a display's contexts in one queue, where a long draw holds up the rest.
    // So with one, each kind of draw goes to an EGL display of its own, and none to the window's.
    enum class Draws { brief, lengthy };

    explicit WorkerContext(Draws draws);
    WorkerContext(const WorkerContext&) = delete;
    WorkerContext& operator=(const WorkerContext&) = delete;
    ~WorkerContext();

    void run(const std::function<void()>& work);

private:
    Draws draws_;
    GLFWwindow* hidden_window_ = nullptr;
    bool tries_egl_ = true;
    std::shared_ptr<gl::ExtraContext> egl_;
    std::mutex mutex_;
};

}  // namespace burnish
