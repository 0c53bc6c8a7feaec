#include "gl/shader_cache.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "core/files.hpp"
#include "core/process.hpp"
#include "core/text.hpp"

namespace burnish::gl {
namespace {

Path cache_home() {
    for (const char* name : {"MESA_SHADER_CACHE_DIR", "XDG_CACHE_HOME"}) {
        if (!environment_variable(name).empty()) return environment_variable(name);
    }
    return Path(environment_variable("HOME")) / ".cache";
}

}  // namespace

bool has_shader_cache() {
    const std::string disabled = lower_case(environment_variable("MESA_SHADER_CACHE_DISABLE"));
    if (disabled == "true" || disabled == "1") return false;
    constexpr std::array layouts{"mesa_shader_cache", "mesa_shader_cache_db", "mesa_shader_cache_sf"};
    return std::ranges::any_of(layouts, [](const char* folder) {
        std::error_code ignored;
        return is_directory(cache_home() / folder, ignored);
    });
}

void prefer_quick_compiles() {
    setenv("GALLIVM_PERF", "nopt", 0);  // the user's own value stands
}

}  // namespace burnish::gl
