#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <optional>
#include <thread>

#include "content/environment.hpp"
#include "viewer/ui/ui_texture.hpp"
#include "workspace/workspace.hpp"

struct GLFWwindow;

namespace burnish {

// Pictures of the presets, each made when it is first asked for. The thread that makes them has an OpenGL context of
// its own, so that the window never waits for a bake or a shader.
class Thumbnails {
public:
    explicit Thumbnails(std::function<void()> wake);
    Thumbnails(const Thumbnails&) = delete;
    Thumbnails& operator=(const Thumbnails&) = delete;
    ~Thumbnails();

    // Null until it is ready, and for good if it cannot be made.
    const UiTexture* environment(const EnvironmentPreset& preset);
    const UiTexture* material(const std::string& preset);

    // Uploads what is finished; true if there was any. While `paused`, nothing new is begun.
    bool update(bool paused);
    bool is_busy() const { return unfinished_ > 0; }

private:
    using Maker = std::function<Image8(Workspace&)>;

    const UiTexture* request(const std::string& key, const Maker& make);
    void work(const std::stop_token& stop);

    std::function<void()> wake_;
    std::map<std::string, std::optional<UiTexture>> textures_;
    int unfinished_ = 0;
    GLFWwindow* context_;

    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<std::pair<std::string, Maker>> waiting_;
    std::vector<std::pair<std::string, Image8>> finished_;
    bool paused_ = true;
    std::jthread thread_;
};

}  // namespace burnish
