#pragma once

#include <deque>
#include <map>
#include <optional>

#include "content/environment.hpp"
#include "viewer/document/gl_tool.hpp"
#include "viewer/document/tasks.hpp"
#include "viewer/ui/ui_texture.hpp"
#include "workspace/workspace.hpp"

namespace burnish {

// Pictures of the presets, each made by a task when it is first asked for.
class Thumbnails {
public:
    explicit Thumbnails(std::function<void()> wake) : tasks_(std::move(wake)) {}

    // Null until it is ready, and for good if it cannot be made.
    const UiTexture* environment(const EnvironmentPreset& preset);
    const UiTexture* material(const std::string& preset);

    // Uploads what is finished. While `paused`, nothing new is begun.
    void update(bool paused);
    bool is_busy() const { return !waiting_.empty() || tasks_.progress(); }

private:
    using Maker = std::function<Image8()>;

    const UiTexture* request(const std::string& key, const Maker& make);

    std::map<std::string, std::optional<UiTexture>> textures_;
    std::deque<std::pair<std::string, Maker>> waiting_;
    GlTool<Workspace> workspace_{WorkerContext::Draws::lengthy};
    Tasks tasks_;  // last, so that its threads end first
};

}  // namespace burnish
