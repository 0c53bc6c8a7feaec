#include "viewer/thumbnails.hpp"

#include "content/materials.hpp"
#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

constexpr int environment_thumbnail_width = 192;
constexpr int material_thumbnail_side = 144;

Image8 plain_thumbnail(std::uint8_t grey) {
    return Image8({2, 1}, Rgba8(grey, grey, grey, 255));
}

Image8 render_on_ball(Workspace& workspace, const Material& material) {
    static const auto ball = std::make_shared<const Mesh>(make_uv_sphere());
    Project project{.settings = {.environment = {"softbox"},
                                 .camera = {.orbit = {20, 12}},
                                 .picture = {.width = material_thumbnail_side, .height = material_thumbnail_side},
                                 .transport = {.shadows = false, .global_illumination = false},
                                 .post = {.bloom = false}}};
    add_object(project.scene, "ball", ball, material);
    return workspace.render_picture(workspace.compose(project));
}

}  // namespace

const UiTexture* Thumbnails::environment(const EnvironmentPreset& preset) {
    return request("environment " + preset.name, [preset] {
        if (preset.path.empty()) return plain_thumbnail(preset.name == "white" ? 235 : 0);
        return environment_thumbnail(preset, environment_thumbnail_width);
    });
}

const UiTexture* Thumbnails::material(const std::string& preset) {
    return request("material " + preset, [this, preset] {
        return workspace_.use([&](Workspace& workspace) { return render_on_ball(workspace, load_material(preset)); });
    });
}

const UiTexture* Thumbnails::request(const std::string& key, const Maker& make) {
    const auto [place, is_new] = textures_.try_emplace(key);
    if (is_new) waiting_.emplace_back(key, make);
    std::optional<UiTexture>& texture = place->second;
    return texture ? &*texture : nullptr;
}

void Thumbnails::update(bool paused) {
    Notices none;
    tasks_.finish(none);
    if (paused || waiting_.empty() || tasks_.progress()) return;
    tasks_.start("thumbnail", "", [this, next = waiting_.front()](const Monitor&) -> Tasks::Completion {
        try {
            return [this, key = next.first, image = next.second()] { textures_[key].emplace().upload(image); };
        } catch (const std::exception&) {
            return {};  // choosing the preset will say what is wrong with it
        }
    });
    waiting_.pop_front();
}

}  // namespace burnish
