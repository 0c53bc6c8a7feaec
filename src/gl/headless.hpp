#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace burnish::gl {

// In a conda environment, puts the system's drivers first and the environment's Mesa last. It must come before EGL or
// GLX is first used; the functions below see to that themselves.
void order_drivers();

// Makes a GL 3.3 core context current through EGL, with no window system: on the given device, or else on the first
// that can. Gives what went wrong, or nothing.
std::string_view make_headless_context(std::optional<int> device);

// Devices are numbered from 0, in EGL's order.
int count_devices();

// The driver's name for each; empty for one that has no GL 3.3. It opens each in turn, so no context may be current.
std::vector<std::string> device_names();

// One more such context, current on this thread, with OpenGL left as it was loaded. Null if there is none. One that is
// `apart` comes from another EGL display than the rest, and so from another instance of the driver.
struct ExtraContext;
std::shared_ptr<ExtraContext> make_extra_context(bool apart);
// Gives a function for another thread, which makes a context that shares objects with this thread's. It is empty where
// this thread's is not one of the above.
std::function<std::shared_ptr<ExtraContext>()> offer_shared_context();
void make_current(const ExtraContext& context);
void release_current(const ExtraContext& context);

}  // namespace burnish::gl
