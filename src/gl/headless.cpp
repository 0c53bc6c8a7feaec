#include "gl/headless.hpp"

#include <dlfcn.h>
#include <glad/egl.h>
#include <glad/gl.h>

#include <array>

namespace burnish::gl {
namespace {

// glad's own loader would open the default display to ask its version, and so connect to a window system.
template <class Function>
Function egl_function(const char* name) {
    static void* const library = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) return nullptr;
    const auto find = reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(dlsym(library, "eglGetProcAddress"));
    return find != nullptr ? reinterpret_cast<Function>(find(name)) : nullptr;
}

GLADapiproc find_gl_function(const char* name) {
    return egl_function<GLADapiproc>(name);
}

bool make_context_on(EGLenum platform, void* device) {
    const auto get_display = egl_function<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT");
    const auto initialize = egl_function<PFNEGLINITIALIZEPROC>("eglInitialize");
    EGLDisplay display = get_display != nullptr ? get_display(platform, device, nullptr) : nullptr;
    if (display == nullptr || initialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    if (gladLoadEGL(display, find_gl_function) == 0) return false;

    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    const EGLint version[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    EGLConfig config = nullptr;
    EGLint configs = 0;
    eglChooseConfig(display, wanted, &config, 1, &configs);
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = configs > 0 ? eglCreateContext(display, config, nullptr, version) : nullptr;
    if (context != nullptr && eglMakeCurrent(display, nullptr, nullptr, context) == EGL_TRUE) return true;
    eglTerminate(display);
    return false;
}

bool make_context_on_a_device() {
    const auto query_devices = egl_function<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT");
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (query_devices != nullptr) query_devices(EGLint(devices.size()), devices.data(), &count);
    for (int i = 0; i < count; ++i) {
        if (make_context_on(EGL_PLATFORM_DEVICE_EXT, devices[i])) return true;
    }
    return false;
}

}  // namespace

std::string_view make_headless_context() {
    if (find_gl_function("eglInitialize") == nullptr) return "libEGL.so.1 did not load";
    if (!make_context_on_a_device() && !make_context_on(EGL_PLATFORM_SURFACELESS_MESA, nullptr)) {
        return "EGL has no driver that gives a 3.3 core context";
    }
    return gladLoadGL(find_gl_function) != 0 ? "" : "its functions did not load";
}

}  // namespace burnish::gl
