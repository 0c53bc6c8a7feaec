#include "io/builtin/scenes.hpp"

namespace burnish {

BuiltinScene make_showcase(const LoadContext& context) {
    BuiltinScene showcase = make_grid(context);
    for (const vec3 position : {vec3(-10, 6, 8), vec3(10, 6, 8), vec3(-10, -6, 8), vec3(10, -6, 8)}) {
        const std::size_t number = showcase.scene.lights.size() + 1;
        showcase.scene.lights.push_back(
            {.name = fmt::format("light{}", number), .intensity = 60, .position = position, .shadow = number == 1});
    }
    return showcase;
}

}  // namespace burnish
