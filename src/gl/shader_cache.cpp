#include "gl/shader_cache.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "core/files.hpp"
#include "core/text.hpp"

namespace burnish::gl {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

Path cache_home() {
    for (const char* name : {"MESA_SHADER_CACHE_DIR", "XDG_CACHE_HOME"}) {
        if (!variable(name).empty()) return variable(name);
    }
    return Path(variable("HOME")) / ".cache";
}

}  // namespace

bool has_shader_cache() {
    const std::string disabled = lower_case(variable("MESA_SHADER_CACHE_DISABLE"));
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
