#include "gl/display.hpp"

#include <glad/gl.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <cstdlib>

#include "core/error.hpp"
#include "gl/headless.hpp"

namespace burnish {
namespace {

// Never destroyed: GL objects with static lifetime may outlive main(), and the system reclaims a context at exit.
Display* open_display = nullptr;

[[noreturn]] void fail_without_gl(std::string_view cause) {
    fail(
        "no OpenGL 3.3 here ({}). Install your GPU's driver, or Mesa's software renderer: on Debian and Ubuntu, "
        "sudo apt-get install libegl1 libegl-mesa0 libgl1 libgl1-mesa-dri",
        cause);
}

std::string_view last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

}  // namespace

Display::Display(GLFWwindow* window) : window_(window) {
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glDisable(GL_DITHER);
}

Display& Display::open_window(const std::string& title, ivec2 size) {
    if (open_display != nullptr) fail("the display is already open");
    if (glfwInit() == GLFW_FALSE) fail("cannot open a window: {}", last_glfw_error());
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "burnish");
    GLFWwindow* window = glfwCreateWindow(size.x, size.y, title.c_str(), nullptr, nullptr);
    if (window == nullptr) fail_without_gl(last_glfw_error());
    glfwMakeContextCurrent(window);
    if (gladLoadGL(glfwGetProcAddress) == 0) fail_without_gl("its functions did not load");
    glfwSwapInterval(1);
    open_display = new Display(window);
    return *open_display;
}

Display& Display::get() {
    if (open_display == nullptr) {
        const std::string_view problem = gl::make_headless_context();
        if (!problem.empty()) fail_without_gl(problem);
        open_display = new Display(nullptr);
    }
    return *open_display;
}

bool Display::has_desktop() {
    const auto is_set = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != '\0';
    };
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

std::string Display::device() const {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool Display::is_software() const {
    return device().starts_with("llvmpipe") || device().starts_with("softpipe");
}

}  // namespace burnish
