#include "viewer/thumbnails.hpp"

#include <glad/gl.h>

#include <GLFW/glfw3.h>

#include <utility>

#include "content/materials.hpp"
#include "scene/geometry/primitives.hpp"

namespace burnish {
namespace {

constexpr int environment_thumbnail_width = 192;
constexpr int material_thumbnail_side = 144;

Image8 plain_thumbnail(std::uint8_t grey) {
    return Image8({2, 1}, Rgba8(grey, grey, grey, 255));
}

// The hints of the display's own window are still in force, so this context is of the same kind.
GLFWwindow* make_hidden_context() {
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    return glfwCreateWindow(1, 1, "", nullptr, nullptr);
}

Image8 render_on_ball(Workspace& workspace, const Material& material) {
    if (glfwGetCurrentContext() == nullptr) fail("no OpenGL context for thumbnails");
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

Thumbnails::Thumbnails(std::function<void()> wake)
    : wake_(std::move(wake)), context_(make_hidden_context()), thread_([this](const std::stop_token& stop) {
          glfwMakeContextCurrent(context_);
          if (context_ != nullptr) glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
          work(stop);
          glfwMakeContextCurrent(nullptr);
      }) {}

Thumbnails::~Thumbnails() {
    thread_ = {};
    glfwDestroyWindow(context_);
}

const UiTexture* Thumbnails::environment(const EnvironmentPreset& preset) {
    return request("environment " + preset.name, [preset](Workspace&) {
        if (preset.path.empty()) return plain_thumbnail(preset.name == "white" ? 235 : 0);
        return environment_thumbnail(preset, environment_thumbnail_width);
    });
}

const UiTexture* Thumbnails::material(const std::string& preset) {
    return request("material " + preset,
                   [preset](Workspace& workspace) { return render_on_ball(workspace, load_material(preset)); });
}

const UiTexture* Thumbnails::request(const std::string& key, const Maker& make) {
    const auto [place, is_new] = textures_.try_emplace(key);
    if (is_new) {
        const std::lock_guard lock(mutex_);
        waiting_.emplace_back(key, make);
        ++unfinished_;
    }
    std::optional<UiTexture>& texture = place->second;
    return texture ? &*texture : nullptr;
}

bool Thumbnails::update(bool paused) {
    const std::lock_guard lock(mutex_);
    paused_ = paused;
    if (!paused && !waiting_.empty()) changed_.notify_one();
    for (const auto& [key, image] : finished_) {
        if (!image.empty()) textures_[key].emplace().upload(image);
        --unfinished_;
    }
    return !std::exchange(finished_, {}).empty();
}

void Thumbnails::work(const std::stop_token& stop) {
    Workspace workspace;
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, stop, [&] { return !paused_ && !waiting_.empty(); }) && !stop.stop_requested()) {
        const auto [key, make] = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        Image8 image;
        try {
            image = make(workspace);
        } catch (const std::exception&) {
            image = {};  // choosing the preset will say what is wrong with it
        }
        lock.lock();
        finished_.emplace_back(key, std::move(image));
        wake_();
    }
}

}  // namespace burnish
