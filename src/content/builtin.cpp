#include "content/builtin.hpp"

#include "content/scenes/scenes.hpp"
#include "core/text.hpp"
#include "scene/primitives.hpp"

namespace burnish {
namespace {

BuiltinScene lone_primitive(const char* name, Mesh mesh, vec2 orbit) {
    BuiltinScene result{.settings = {.camera = {.orbit = orbit}}};
    add_object(result.scene, name, std::make_shared<const Mesh>(std::move(mesh)), {.name = name});
    return result;
}

struct BuiltinEntry {
    const char* name;
    BuiltinScene (*make)(const LoadContext&);
};

constexpr BuiltinEntry builtin_entries[] = {
    {"showcase", make_showcase},
    {"grid", make_grid},
    {"box-room", make_box_room},
    {"side-by-side", make_side_by_side},
    {"room", make_room},
    {"sphere",
     [](const LoadContext&) {
         return lone_primitive("sphere", make_uv_sphere(128), {0, 0});
     }},
    {"icosphere",
     [](const LoadContext&) {
         return lone_primitive("icosphere", make_icosphere(), {0, 0});
     }},
    {"plane",
     [](const LoadContext&) {
         return lone_primitive("plane", make_plane(), {0, 50});
     }},
    {"cube",
     [](const LoadContext&) {
         return lone_primitive("cube", make_cube(), {35, 25});
     }},
    {"cone",
     [](const LoadContext&) {
         return lone_primitive("cone", make_cone(128), {0, 15});
     }},
};

}  // namespace

std::vector<std::string> builtin_names() {
    std::vector<std::string> names;
    for (const BuiltinEntry& entry : builtin_entries) names.emplace_back(entry.name);
    return names;
}

BuiltinScene load_builtin(const std::string& name, const LoadContext& context) {
    for (const BuiltinEntry& entry : builtin_entries) {
        if (name == entry.name) return entry.make(context);
    }
    fail("there is no built-in scene '{}'{}", name, suggestion(name, builtin_names()));
}

}  // namespace burnish
