#include "gl/display.hpp"

#include <glad/gl.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <span>
#include <thread>
#include <utility>

#include "core/error.hpp"
#include "core/process.hpp"
#include "gl/headless.hpp"

namespace burnish {
namespace {

// Never destroyed: GL objects with static lifetime may outlive main(), and the system reclaims a context at exit.
std::atomic<Display*> open_display = nullptr;
std::mutex opening_display;
thread_local bool has_context = false;  // not a thread's id, which a later thread may be given
std::optional<int> chosen_device;

// The name of the desktop entry, by which a desktop finds the window's icon.
constexpr const char* application_id = "burnish";

[[noreturn]] void fail_without_gl(std::string_view cause) {
    fail(
        "no OpenGL 3.3 here ({}). Install your GPU's driver, or Mesa's software renderer: on Debian and Ubuntu, "
        "sudo apt-get install libegl1 libegl-mesa0 libgl1 libgl1-mesa-dri; in conda, mesa-llvmpipe",
        cause);
}

std::string_view last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

bool is_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    // Before 3.4, GLFW is built for one window system.
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

// Wayland does not tell which monitor shows the window.
int fastest_refresh_rate() {
    int hertz = 60;  // also stands for a monitor that does not say
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        if (const GLFWvidmode* mode = glfwGetVideoMode(monitor)) hertz = std::max(hertz, mode->refreshRate);
    }
    return hertz;
}

void adopt_current_context() {
    has_context = true;
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glDisable(GL_DITHER);
}

}  // namespace

Display::Display(GLFWwindow* window) : window_(window) {
    adopt_current_context();
}

Display& Display::open_window(const std::string& title, ivec2 size) {
    if (open_display != nullptr) fail("the display is already open");
    gl::order_drivers();
    if (glfwInit() == GLFW_FALSE) fail("cannot open a window: {}", last_glfw_error());
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, application_id);  // GLFW 3.3 heeds neither without the other
    glfwWindowHintString(GLFW_X11_CLASS_NAME, application_id);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, application_id);
#endif
    GLFWwindow* window = glfwCreateWindow(size.x, size.y, title.c_str(), nullptr, nullptr);
    if (window == nullptr) fail_without_gl(last_glfw_error());
    glfwMakeContextCurrent(window);
    if (gladLoadGL(glfwGetProcAddress) == 0) fail_without_gl("its functions did not load");
    // A swap that waits for Wayland's frame callback waits for as long as the window is hidden, and a client is not
    // told that it is. The compositor never tears, so limit_frame_rate() can do the waiting.
    glfwSwapInterval(is_wayland() ? 0 : 1);
    open_display = new Display(window);
    return *open_display;
}

Display& Display::get() {
    const std::lock_guard lock(opening_display);
    if (belongs_to_another_thread()) {
        fail("called from the wrong thread: the OpenGL context belongs to the thread that first rendered");
    }
    if (open_display == nullptr) {
        const std::string_view problem = gl::make_headless_context(chosen_device);
        if (!problem.empty()) fail_without_gl(problem);
        open_display = new Display(nullptr);
    }
    return *open_display;
}

bool Display::belongs_to_another_thread() {
    const Display* display = open_display;
    return display != nullptr && display->window_ == nullptr && !has_context;
}

std::vector<std::string> Display::list_devices() {
    if (open_display != nullptr) fail("the GPUs must be listed before the process draws on one");
    std::vector<std::string> names = gl::device_names();
    if (std::ranges::count(names, "") == std::ssize(names)) fail_without_gl("EGL has no device that gives it");
    return names;
}

void Display::choose_device(int number) {
    if (chosen_device == number) return;
    if (open_display != nullptr) fail("the GPU must be chosen before the process draws on one");
    if (const int count = gl::count_devices(); number < 0 || number >= count) {
        fail("there is no device {}: 'burnish list devices' shows {}, numbered from 0", number, count);
    }
    chosen_device = number;
}

void Display::limit_frame_rate() {
    if (window_ == nullptr || !is_wayland()) return;
    std::this_thread::sleep_until(next_frame_);
    const std::chrono::nanoseconds second = std::chrono::seconds(1);
    next_frame_ = std::chrono::steady_clock::now() + second / fastest_refresh_rate();
}

bool Display::has_desktop() {
    return !environment_variable("DISPLAY").empty() || !environment_variable("WAYLAND_DISPLAY").empty();
}

std::string Display::device() const {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool Display::is_software() const {
    return device().starts_with("llvmpipe") || device().starts_with("softpipe");
}

WorkerContext::WorkerContext(Draws draws) : draws_(draws) {
    const Display& display = Display::get();
    if (display.window() == nullptr) return;
    tries_egl_ = display.is_software();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);  // the display's other hints are still in force
    hidden_window_ = glfwCreateWindow(1, 1, "", nullptr, nullptr);
    if (hidden_window_ == nullptr) fail_without_gl(last_glfw_error());
}

WorkerContext::~WorkerContext() {
    if (hidden_window_ != nullptr) glfwDestroyWindow(hidden_window_);
}

void WorkerContext::run(const std::function<void()>& work) {
    const std::lock_guard lock(mutex_);
    if (std::exchange(tries_egl_, false))
        egl_ = gl::make_extra_context(draws_ == Draws::brief && hidden_window_ != nullptr);
    if (!egl_ && hidden_window_ == nullptr) fail_without_gl("EGL gives no second context");
    egl_ ? gl::make_current(*egl_) : glfwMakeContextCurrent(hidden_window_);
    const auto release = [](WorkerContext* self) {
        self->egl_ ? gl::release_current(*self->egl_) : glfwMakeContextCurrent(nullptr);
        has_context = false;
    };
    const std::unique_ptr<WorkerContext, decltype(release)> current(this, release);
    adopt_current_context();
    work();
}

}  // namespace burnish
