#include "viewer/document/document.hpp"

#include <algorithm>
#include <tuple>

#include "content/looks.hpp"
#include "content/materials.hpp"
#include "core/files.hpp"
#include "image/codecs.hpp"
#include "io/models/model.hpp"
#include "io/sources/sources.hpp"
#include "io/textures/texture_set.hpp"
#include "viewer/arrange.hpp"
#include "viewer/document/recent_files.hpp"
#include "viewer/edits.hpp"
#include "viewer/viewport/camera.hpp"
#include "workspace/setting_error.hpp"

namespace burnish {
namespace {

std::string short_name(const std::string& input) {
    const Path path(input);
    return (path.has_filename() ? path : path.parent_path()).filename().string();
}

bool names_model(const std::string& input) {
    return is_model_file(input) || (is_source_folder(input) && classify_input(input) == InputKind::model);
}

// A lone model opens in the studio, unless the user has chosen something that a look would replace.
Project in_studio(Project project) {
    const Settings& s = project.settings;
    const bool untouched = s.environment == EnvironmentSettings{} && s.lighting == LightingSettings{} &&
                           s.background == BackgroundSettings{} && s.transport.ground && !s.pose.glossy_floor &&
                           s.post.vignette == 0;
    if (untouched && project.inputs.size() == 1 && names_model(project.inputs.front()))
        apply_look(project.settings, Look::studio);
    return project;
}

// A large scene takes long to stage.
std::shared_ptr<Workspace> stage_apart(const Workspace& workspace, const Project& project) {
    std::shared_ptr<Workspace> helper = workspace.make_helper({});
    try {
        helper->compose(
            {.scene = project.scene, .settings = {.camera = project.settings.camera, .pose = project.settings.pose}},
            {nullptr});
    } catch (const Error&) {  // the document will meet it again, and mend it
    }
    return helper;
}

}  // namespace

Document::Document(const ViewerOptions& options, const std::function<void()>& wake)
    : workspace({{.on_warning = [this](const std::string& text) { notices.add_warning(text); }}, options.confine},
                wake),
      watching(options.watch),
      recent_files_(read_recent_files()),
      tasks_(wake) {
    update_shot();
    retry_opening_ = [this, options] {
        const auto opener = [options](const LoadContext& context) {
            return options.scene_file.empty() ? in_studio(options.open(context)) : options.open(context);
        };
        start_opening("Opening", opener, options.scene_file);
    };
    retry_opening_();
}

void Document::update(ivec2 picture_size, bool mid_gesture) {
    tasks_.finish(notices);
    PictureSettings& picture = project.settings.picture;
    const ivec2 frame_size{std::exchange(picture.width, picture_size.x), std::exchange(picture.height, picture_size.y)};
    const bool lit = update_environment();
    update_brdf_files();
    const SlowSettings wanted = SlowSettings::of(project.settings);
    if (wanted != preparing_ || !lit) tasks_.cancel("shot");
    const SlowSettings given = prepared_;
    given.put_in(project.settings);
    update_shot();
    prepared_ = SlowSettings::of(project.settings);  // less what was at fault
    SlowSettings{wanted.lut == given.lut ? prepared_.lut : wanted.lut,
                 wanted.backplate == given.backplate ? prepared_.backplate : wanted.backplate, wanted.auto_exposure}
        .put_in(project.settings);
    const bool is_prepared = SlowSettings::of(project.settings) == prepared_;
    if (lit && !is_prepared && !tasks_.is_running("shot")) start_preparing();
    if (project.settings.view.show_frame)
        std::tie(picture.width, picture.height) = std::tie(frame_size.x, frame_size.y);
    if (lit && is_prepared && !mid_gesture) history.commit(project);
}

void Document::SlowSettings::put_in(Settings& settings) const {
    settings.post.lut = lut;
    settings.background.backplate = backplate;
    settings.post.auto_exposure = auto_exposure;
}

// Metering each frame would be slow, and would pump as the camera moves. So it happens once, and leaves a number.
void Document::start_preparing() {
    preparing_ = SlowSettings::of(project.settings);
    const auto prepare = [this, wanted = project,
                          light = shot_environment()](const Monitor& monitor) -> Tasks::Completion {
        const std::shared_ptr<Workspace> helper = workspace.make_helper(monitor);
        try {
            return [this, helper, post = helper->compose(wanted, {light}).settings.post] {
                workspace.adopt_caches(*helper);
                PostSettings& own = project.settings.post;
                if (std::exchange(preparing_.auto_exposure, false) && std::exchange(own.auto_exposure, false))
                    own.exposure = post.exposure;
                prepared_ = preparing_;
            };
        } catch (const SettingError&) {
            return [this] { prepared_ = {preparing_.lut, preparing_.backplate}; };  // compose() will mend it
        }
    };
    tasks_.start("shot", preparing_.auto_exposure ? "Metering" : "Loading", prepare,
                 [this] { prepared_.put_in(project.settings); });
}

bool Document::has(SceneSelection chosen) const {
    const std::vector<Node>& nodes = project.scene.nodes;
    return chosen.node < 0 || (chosen.node < std::ssize(nodes) && chosen.part < std::ssize(nodes[chosen.node].parts) &&
                               !mark_removed(project.scene)[chosen.node]);
}

// After an undo or a reload, the selection and the settings may name what the scene no longer has.
void Document::forget_missing_choices() {
    const Scene& scene = project.scene;
    Settings& settings = project.settings;
    if (!has(selection)) selection = {};
    if (selected_light >= std::ssize(scene.lights)) selected_light = -1;
    if (settings.camera.index >= std::ssize(scene.cameras)) settings.camera.index = -1;
    if (settings.pose.animation >= std::ssize(scene.animations)) settings.pose.animation = 0;
}

// A setting that is at fault goes back to its value in the last shot, or else to its default.
Shot Document::compose() {
    for (std::set<std::string> blamed;;) {
        try {
            playback.update(project.scene, project.settings.pose);
            return workspace.compose(project, {shot_environment(), playback.extent()});
        } catch (const SettingError& error) {
            notices.add_error(error.what());
            const Settings refused = project.settings;
            const Field<Settings>& field = find_field(settings_fields(), error.setting);
            const bool may_go_back = blamed.insert(field.name).second && project_staged_ == projects_opened_ &&
                                     field.get(shot_.settings) != field.get(refused);
            field.set(project.settings, may_go_back ? field.get(shot_.settings) : field.default_value);
            forget_missing_choices();
            if (project.settings == refused) throw;
        }
    }
}

void Document::update_shot() {
    Settings& settings = project.settings;
    Shot shot = compose();

    // Automatic framing would chase each edit and each pose.
    const bool edited = std::exchange(project_staged_, projects_opened_) == projects_opened_ && shot_.stage &&
                        settings.pose.up == shot_.settings.pose.up;
    if (edited && settings.camera.index < 0 &&
        (shot.stage->bounds != stage().bounds || shot.stage->outline != stage().outline)) {
        pin_camera(settings, stage());
        shot = compose();
    }
    shot_ = std::move(shot);
}

// Gives whether the environment on show is the one that the settings name.
bool Document::update_environment() {
    if (projects_opened_ == 0 && tasks_.is_running("project")) return false;
    const EnvironmentSettings& wanted = project.settings.environment;
    if (loading_environment_ != wanted) tasks_.cancel("environment");
    const LoadedEnvironment* loaded = workspace.loaded_environment(wanted);
    if (loaded == nullptr) {
        if (!tasks_.is_running("environment")) start_loading_environment(wanted);
        return false;
    }
    shown_environment_ = *loaded;
    return true;
}

void Document::start_loading_environment(const EnvironmentSettings& wanted) {
    loading_environment_ = wanted;
    const auto load = [this, wanted](const Monitor& monitor) {
        return [this, loaded = workspace.read_environment(wanted, monitor)] { workspace.adopt_environment(loaded); };
    };
    const auto go_back = [this, wanted] {
        const EnvironmentSettings fallback{wanted.name.empty() ? "white" : ""};
        project.settings.environment = shown_environment_ ? shown_environment_->settings : fallback;
        chosen_environment_.reset();
    };
    const std::string name = wanted.name.empty() ? "the environment" : short_name(wanted.name);
    tasks_.start("environment", "Loading " + name, load, go_back);
}

void Document::choose_environment(const std::string& name) {
    notices.problems.clear();
    use_environment(project.settings, name);
    chosen_environment_ = name;
}

void Document::open(const std::vector<std::string>& inputs) {
    const bool from_file = inputs.size() == 1 && is_scene_file(inputs.front());
    // A model brings no light, so it is shown in the one that the user last chose.
    const auto kept = std::ranges::all_of(inputs, names_model) ? chosen_environment_ : std::nullopt;
    const auto opener = [inputs, kept, from_file](const LoadContext& context) {
        Project opened = open_project(inputs, context);
        if (kept) opened.settings.environment.name = *kept;
        return from_file ? opened : in_studio(opened);
    };
    start_opening("Opening " + short_name(inputs.front()), opener, from_file ? inputs.front() : "");
}

void Document::start_opening(const std::string& title, Opener opener, const Path& scene_file) {
    notices = {};
    // While nothing is open, even the files of a failed load are worth watching.
    const auto files = projects_opened_ == 0 ? workspace.project_files() : std::make_shared<InputFiles>();
    tasks_.start("project", title, [this, read = std::move(opener), scene_file, files](const Monitor& monitor) {
        if (!scene_file.empty()) files->add(scene_file);
        const Project opened = read(workspace.context(monitor, files));
        return [this, opened, scene_file, files, helper = stage_apart(workspace, opened)] {
            for (const char* task : {"material", "add", "map", "pick", "shot"}) tasks_.cancel(task);
            workspace.adopt_caches(*helper);
            prepared_ = {};
            project = opened;
            history = History(project);
            scene_file_ = scene_file;
            workspace.adopt_project(files, scene_file);
            selection = {};
            selected_light = -1;
            ++projects_opened_;
            if (!scene_file.empty()) return remember(scene_file);
            for (const std::string& input : project.inputs) {
                if (names_model(input)) remember(input);
            }
        };
    });
}

void Document::remember(const Path& file) {
    add_recent_file(file);
    recent_files_ = read_recent_files();
}

void Document::reload() {
    reload_inputs();
    if (shown_environment_) start_loading_environment(shown_environment_->settings);
}

void Document::reload_inputs() {
    if (projects_opened_ == 0) return retry_opening_();
    notices = {};
    if (workspace.project_files()->has_changed(scene_file_)) {
        if (!is_unsaved()) return open({scene_file_.string()});
        notices.add_warning(scene_file_.string() +
                            ": changed on disk, but there is unsaved work; open it to replace that");
    }
    tasks_.start("project", "Reloading",
                 [this, before = project, files = workspace.project_files()](const Monitor& monitor) {
                     return [this, before, reloaded = reload_project(before, workspace.context(monitor, files))] {
                         if (project.scene != before.scene) return reload_inputs();  // edited meanwhile
                         const bool was_saved = !is_unsaved();
                         project.loaded = reloaded.loaded;
                         project.scene = reloaded.scene;
                         project.additions = reloaded.additions;
                         forget_missing_choices();
                         if (was_saved) history.mark_saved(project);
                         notices.news = "Reloaded";
                     };
                 });
}

void Document::apply_material(const std::string& preset_or_folder, SceneSelection target) {
    notices = {};
    const auto load = [this, preset_or_folder, target, files = workspace.project_files()](const Monitor& monitor) {
        return [this, target, material = load_material(preset_or_folder, workspace.context(monitor, files))] {
            if (has(target)) dress(project.scene, target, material);
        };
    };
    tasks_.start("material", "Loading " + short_name(preset_or_folder), load);
}

void Document::add(const std::string& model_or_builtin) {
    notices = {};
    const auto load = [this, input = model_or_builtin, files = workspace.project_files()](const Monitor& monitor) {
        return [this, input, model = load_geometry(input, workspace.context(monitor, files))] {
            tasks_.cancel("map");  // it knows its material by an index, which may now change
            selection = {add_in_view(project, stage(), input, model)};
        };
    };
    tasks_.start("add", "Loading " + short_name(model_or_builtin), load);
}

void Document::duplicate() {
    selection = {duplicate_in_view(project, stage(), selection.node)};
}

void Document::remove() {
    Node& node = project.scene.nodes[selection.node];
    (selection.part >= 0 ? node.parts[selection.part].hidden : node.removed) = true;
    selection = {};
}

void Document::replace_map(int material, Slot slot, const Path& file) {
    notices = {};
    const auto load = [this, material, slot, file, files = workspace.project_files()](const Monitor& monitor) {
        return [this, material, slot, map = load_map(file, slot, workspace.context(monitor, files))] {
            if (material < int(project.scene.materials.size())) put_map(project.scene.materials[material], slot, map);
        };
    };
    tasks_.start("map", "Loading " + file.filename().string(), load);
}

void Document::save_picture(Image8 picture) {
    const std::string warning = shot_.environment ? blank_picture_warning(shot_, picture) : "";
    if (!warning.empty()) notices.add_warning(warning);
    Path file;
    std::error_code ignored;
    do {
        file = absolute(Path(fmt::format("burnish-{:03}.png", ++last_picture_number_)), ignored);
    } while (exists(file, ignored));
    tasks_.start(file.string(), "Saving " + file.filename().string(),
                 [this, file, pixels = std::move(picture), gamma = shot_.settings.post.gamma](const Monitor&) {
                     write_image(file, pixels, gamma);
                     return [this, file] { notices.news = "Saved " + file.string(); };
                 });
}

void Document::pick(const Ray& ray, std::function<void(const std::optional<Pick>&)> then) {
    tasks_.start("pick", "Finding what is there",
                 [this, ray, use = std::move(then), staged = shot_.stage](const Monitor&) {
                     return [this, use, found = workspace.pick(staged, ray)] {
                         use(found);
                         forget_missing_choices();
                     };
                 });
}

bool Document::save(const Path& file) {
    try {
        workspace.save(project, file);
    } catch (const std::exception& error) {
        notices.add_error(error.what());
        return false;
    }
    scene_file_ = file;
    history.mark_saved(project);
    remember(file);
    notices.news = "Saved " + file.string();
    return true;
}

void Document::undo() {
    history.undo(project);
    forget_missing_choices();
}

void Document::redo() {
    history.redo(project);
    forget_missing_choices();
}

void Document::update_brdf_files() {
    std::vector<std::string> files;
    for (Shading* shading : shadings_with_files(project)) {
        if (shading->model != Model::custom) continue;
        try {
            workspace.context().require_confined(shading->brdf_file);
            files.push_back(shading->brdf_file);
        } catch (const Error& error) {
            notices.add_error(error.what());
            shading->brdf_file.clear();
        }
    }
    if (files == brdf_files_) return;
    for (const std::string& file : files) brdf_watcher_.add(file);
    brdf_files_ = files;
}

bool Document::poll_files() {
    if (watching && !tasks_.is_running("project") && workspace.project_files()->poll()) reload_inputs();
    if (watching && shown_environment_ && !tasks_.is_running("environment") && shown_environment_->files->poll()) {
        start_loading_environment(shown_environment_->settings);
    }
    return brdf_watcher_.poll();
}

Path Document::folder() const {
    const auto model =
        std::ranges::find_if(project.inputs, [](const Path& input) { return path_exists(file_on_disk(input)); });
    const Path file = scene_file_.empty() && model != project.inputs.end() ? file_on_disk(*model) : scene_file_;
    return is_folder(file) ? file : file.parent_path();
}

std::string Document::title() const {
    if (!scene_file_.empty()) return scene_file_.filename().string();
    return project.inputs.empty() ? "Untitled" : short_name(project.inputs.front());
}

}  // namespace burnish
