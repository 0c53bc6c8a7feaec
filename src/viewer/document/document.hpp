#pragma once

#include "viewer/document/history.hpp"
#include "viewer/document/notices.hpp"
#include "viewer/document/playback.hpp"
#include "viewer/document/tasks.hpp"
#include "viewer/selection.hpp"
#include "viewer/viewer.hpp"
#include "workspace/workspace.hpp"

namespace burnish {

// The project that is open, with its selection and its undo. It runs the workspace's loads in the background.
// Panels edit `project` in place; update() then catches up with whatever they did.
class Document {
public:
    Document(const ViewerOptions& options, const std::function<void()>& wake);

    Project project;
    History history;
    Notices notices;
    Workspace workspace;
    Playback playback;
    SceneSelection selection;
    int selected_light = -1;
    bool watching = false;

    // Takes in finished loads, stages the scene and, between gestures, makes a step of undo. The size is the
    // shot's, and the project's too unless that shows a frame of its own.
    void update(ivec2 picture_size, bool mid_gesture);

    // Until the first load ends, its environment is null.
    const Shot& shot() const { return shot_; }
    const Stage& stage() const { return *shot_.stage; }

    // These return at once. If a load fails, the project stays as it was and `notices` says why.
    void open(const std::vector<std::string>& inputs);
    void reload();
    void choose_environment(const std::string& name);
    void apply_material(const std::string& preset_or_folder, SceneSelection target);
    void add(const std::string& model_or_builtin);
    void replace_map(int material, Slot slot, const Path& file);
    void save_picture(Image8 picture);
    void pick(const Ray& ray, std::function<void(const std::optional<Pick>&)> then);

    // These act on the selection. A part is copied with its node, and hidden rather than removed.
    void duplicate();
    void remove();

    bool save(const Path& file);
    void undo();
    void redo();

    // Reloads what changed, if watching. True if a custom BRDF file changed, which is always watched.
    bool poll_files();
    bool has_files_to_poll() const { return watching || !brdf_files_.empty(); }

    bool is_unsaved() const { return history.is_unsaved(project); }
    const Path& scene_file() const { return scene_file_; }  // empty if it has none yet
    std::string title() const;
    Path folder() const;  // of its scene file or its first model; empty if it has neither
    int projects_opened() const { return projects_opened_; }
    const std::vector<Path>& recent_files() const { return recent_files_; }
    std::optional<Tasks::Progress> progress() const { return tasks_.progress(); }

private:
    using Opener = std::function<Project(const LoadContext&)>;

    void start_opening(const std::string& title, Opener opener, const Path& scene_file);
    void reload_inputs();
    void remember(const Path& file);
    void start_loading_environment(const EnvironmentSettings& wanted);
    bool update_environment();
    void forget_missing_choices();
    bool has(SceneSelection chosen) const;
    void update_brdf_files();
    std::shared_ptr<const Environment> shot_environment() const {
        return shown_environment_ ? shown_environment_->environment : nullptr;
    }
    Shot compose();
    void start_preparing();
    void update_shot();

    Path scene_file_;
    std::vector<Path> recent_files_;
    int projects_opened_ = 0;
    int last_picture_number_ = 0;

    // The settings that take long to act on. A shot keeps the prepared ones until a task has done the slow part.
    struct SlowSettings {
        std::string lut;
        std::string backplate;
        bool auto_exposure = false;

        static SlowSettings of(const Settings& s) { return {s.post.lut, s.background.backplate, s.post.auto_exposure}; }
        void put_in(Settings& settings) const;
        bool operator==(const SlowSettings&) const = default;
    };
    SlowSettings prepared_;
    SlowSettings preparing_;

    Shot shot_;
    int project_staged_ = 0;

    std::optional<LoadedEnvironment> shown_environment_;
    std::optional<EnvironmentSettings> loading_environment_;
    std::optional<std::string> chosen_environment_;

    std::vector<std::string> brdf_files_;
    InputFiles brdf_watcher_;
    std::function<void()> retry_opening_;  // while nothing has opened

    Tasks tasks_;  // last, so that its threads end first
};

}  // namespace burnish
