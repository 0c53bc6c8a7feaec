#include "content/builtin.hpp"

#include "content/scenes/scenes.hpp"
#include "core/text.hpp"
#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

constexpr std::pair<const char*, BuiltinScene (*)(const LoadContext&)> composed_scenes[] = {
    {"showcase", make_showcase}, {"gallery", make_gallery},           {"grid", make_grid},
    {"box-room", make_box_room}, {"side-by-side", make_side_by_side}, {"room", make_room}};

constexpr int shape_segments = 128;  // round to within a pixel when it fills a 4K picture

}  // namespace

std::vector<std::string> shape_names() {
    return {"sphere", "icosphere", "plane", "cube", "cone"};
}

std::vector<std::string> builtin_names() {
    std::vector<std::string> names;
    for (const auto& [name, make] : composed_scenes) names.emplace_back(name);
    for (const std::string& name : shape_names()) names.push_back(name);
    return names;
}

BuiltinScene load_builtin(const std::string& name, const LoadContext& context) {
    for (const auto& [known, make] : composed_scenes) {
        if (name == known) return make(context);
    }
    const auto lone_shape = [&](Mesh mesh, vec2 orbit) {
        BuiltinScene result{.settings = {.camera = {.orbit = orbit}}};
        add_object(result.scene, name, std::make_shared<const Mesh>(std::move(mesh)), {.name = name});
        return result;
    };
    if (name == "sphere") return lone_shape(make_uv_sphere(shape_segments), {0, 0});
    if (name == "icosphere") return lone_shape(make_icosphere(), {0, 0});
    if (name == "plane") return lone_shape(make_plane(), {0, 50});
    if (name == "cube") return lone_shape(make_cube(), {35, 25});
    if (name == "cone") return lone_shape(make_cone(shape_segments), {0, 15});
    fail("there is no built-in scene '{}'{}", name, suggestion(name, builtin_names()));
}

}  // namespace burnish
