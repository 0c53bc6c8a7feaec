#include "gl/headless.hpp"

#include <dlfcn.h>
#include <glad/egl.h>
#include <glad/gl.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <mutex>

#include "core/files.hpp"
#include "core/resources.hpp"

namespace burnish::gl {
namespace {

bool has_gpu() {
    return path_exists("/dev/dxg") || std::ranges::any_of(list_folder("/dev/dri"), [](const Path& node) {
               return node.filename().string().starts_with("renderD");
           });
}

// The environment's Mesa lacks most GPUs' drivers, yet hides the system's, which has the same names. A library that is
// already loaded is taken before any other of its name.
void load_system_mesa() {
    for (const Path folder : {"/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu", "/usr/lib64", "/usr/lib"}) {
        if (dlopen((folder / "libEGL_mesa.so.0").c_str(), RTLD_LAZY | RTLD_LOCAL) == nullptr) continue;
        dlopen((folder / "libGLX_mesa.so.0").c_str(), RTLD_LAZY | RTLD_LOCAL);
        return;
    }
}

// glad's own loader would open the default display to ask its version, and so connect to a window system.
template <class Function>
Function egl_function(const char* name) {
    order_drivers();
    static void* const library = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) return nullptr;
    const auto find = reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(dlsym(library, "eglGetProcAddress"));
    return find != nullptr ? reinterpret_cast<Function>(find(name)) : nullptr;
}

GLADapiproc find_gl_function(const char* name) {
    return egl_function<GLADapiproc>(name);
}

struct Device {
    EGLenum platform;
    void* handle;
};

// Mesa's own choice of GPU, which needs no enumeration.
constexpr Device surfaceless{EGL_PLATFORM_SURFACELESS_MESA, nullptr};

std::vector<Device> find_devices() {
    const auto query = egl_function<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT");
    EGLint count = 0;
    if (query == nullptr || query(0, nullptr, &count) == EGL_FALSE || count == 0) return {surfaceless};
    std::vector<EGLDeviceEXT> handles(count);
    query(count, handles.data(), &count);
    std::vector<Device> devices(count);
    for (int i = 0; i < count; ++i) devices[i] = {EGL_PLATFORM_DEVICE_EXT, handles[i]};
    return devices;
}

bool make_context_in(EGLDisplay display, EGLContext shared) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    const EGLint version[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    EGLConfig config = nullptr;
    EGLint configs = 0;
    eglChooseConfig(display, wanted, &config, 1, &configs);
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = configs > 0 ? eglCreateContext(display, config, shared, version) : nullptr;
    return context != nullptr && eglMakeCurrent(display, nullptr, nullptr, context) == EGL_TRUE;
}

bool make_context_on(Device device) {
    const auto get_display = egl_function<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT");
    const auto initialize = egl_function<PFNEGLINITIALIZEPROC>("eglInitialize");
    EGLDisplay display = get_display != nullptr ? get_display(device.platform, device.handle, nullptr) : nullptr;
    if (display == nullptr || initialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    static std::atomic<bool> loaded = false;  // only once, as other threads may be calling its functions
    if (!loaded && gladLoadEGL(display, find_gl_function) == 0) return false;
    loaded = true;

    if (make_context_in(display, nullptr)) return true;
    eglTerminate(display);
    return false;
}

bool make_context_anywhere() {
    return std::ranges::any_of(find_devices(), make_context_on) || make_context_on(surfaceless);
}

}  // namespace

void order_drivers() {
    static std::once_flag once;
    std::call_once(once, [] {
        const Path prefix = conda_prefix();
        if (prefix.empty()) return;
        if (has_gpu()) load_system_mesa();
        // The environment's libEGL does not look where its own Mesa is listed. A user's choice is kept.
        const std::string folders = fmt::format(
            "{0}/etc/glvnd/egl_vendor.d:/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d:"
            "{0}/share/glvnd/egl_vendor.d",
            prefix.string());
        setenv("__EGL_VENDOR_LIBRARY_DIRS", folders.c_str(), 0);
    });
}

struct ExtraContext {
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglGetCurrentContext();

    ~ExtraContext() { eglDestroyContext(display, context); }
};

std::shared_ptr<ExtraContext> make_extra_context(bool apart) {
    static std::mutex starting;
    const std::lock_guard lock(starting);
    if (find_gl_function("eglInitialize") == nullptr) return nullptr;
    const bool made =
        apart ? find_devices().front().handle != nullptr && make_context_on(surfaceless) : make_context_anywhere();
    return made ? std::make_shared<ExtraContext>() : nullptr;
}

std::function<std::shared_ptr<ExtraContext>()> offer_shared_context() {
    if (eglGetCurrentContext == nullptr || eglGetCurrentContext() == nullptr) return {};
    return [display = eglGetCurrentDisplay(), shared = eglGetCurrentContext()] {
        return make_context_in(display, shared) ? std::make_shared<ExtraContext>() : nullptr;
    };
}

void make_current(const ExtraContext& context) {
    eglBindAPI(EGL_OPENGL_API);
    eglMakeCurrent(context.display, nullptr, nullptr, context.context);
}

void release_current(const ExtraContext& context) {
    eglMakeCurrent(context.display, nullptr, nullptr, nullptr);
    eglReleaseThread();
}

std::string_view make_headless_context(std::optional<int> device) {
    if (find_gl_function("eglInitialize") == nullptr) return "libEGL.so.1 did not load";
    if (device) {
        if (!make_context_on(find_devices().at(*device))) return "the chosen device gives no 3.3 core context";
    } else if (!make_context_anywhere()) {
        return "EGL has no driver that gives a 3.3 core context";
    }
    return gladLoadGL(find_gl_function) != 0 ? "" : "its functions did not load";
}

int count_devices() {
    return int(find_devices().size());
}

std::vector<std::string> device_names() {
    std::vector<std::string> names;
    for (const Device device : find_devices()) {
        std::string& name = names.emplace_back();
        if (!make_context_on(device)) continue;
        name = reinterpret_cast<const char*>(egl_function<PFNGLGETSTRINGPROC>("glGetString")(GL_RENDERER));
        EGLDisplay display = eglGetCurrentDisplay();
        eglMakeCurrent(display, nullptr, nullptr, nullptr);
        eglTerminate(display);
    }
    return names;
}

}  // namespace burnish::gl
