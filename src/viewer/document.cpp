#include "viewer/document.hpp"

#include <algorithm>
#include <span>

#include "content/environment.hpp"
#include "content/materials.hpp"
#include "image/codecs.hpp"
#include "io/models/model.hpp"
#include "io/textures/texture_set.hpp"
#include "viewer/camera.hpp"
#include "viewer/edits.hpp"
#include "viewer/recent_files.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_environments_kept = 16;
constexpr std::size_t most_environment_bytes = 512 << 20;

std::string short_name(const std::string& input) {
    const Path path(input);
    return (path.has_filename() ? path : path.parent_path()).filename().string();
}

}  // namespace

Document::Document(const ViewerOptions& options, std::function<void()> wake)
    : watching(options.watch), confine_(options.confine), recent_files_(read_recent_files()), jobs_(std::move(wake)) {
    update_stage();
    retry_opening_ = [this, options] { start_opening("Opening", options.open, options.scene_file); };
    retry_opening_();
}

LoadContext Document::context_for(const Monitor& monitor, const std::shared_ptr<Watcher>& files) const {
    return {.monitor = monitor, .confine = confine_, .on_open = [files](const Path& file) { files->watch(file); }};
}

void Document::update(ivec2 picture_size, bool mid_gesture) {
    const Jobs::Report report = jobs_.finish();
    for (const std::string& error : report.errors) notices.add_error(error);
    for (const std::string& warning : report.warnings) notices.add_warning(warning);

    project.settings.picture.width = picture_size.x;
    project.settings.picture.height = picture_size.y;
    const bool lit = update_environment();
    update_brdf_files();
    update_stage();
    if (lit && !mid_gesture) history.commit(project);
}

// After an undo or a reload, the selection and the settings may name what the scene no longer has.
void Document::forget_missing_choices() {
    const Scene& scene = project.scene;
    Settings& settings = project.settings;
    if (selected_node >= std::ssize(scene.nodes)) selected_node = -1;
    if (selected_light >= std::ssize(scene.lights)) selected_light = -1;
    if (settings.camera.index >= std::ssize(scene.cameras)) settings.camera.index = -1;
    if (settings.pose.animation >= std::ssize(scene.animations)) settings.pose.animation = 0;
}

void Document::update_stage() {
    Settings& settings = project.settings;
    std::shared_ptr<const Stage> staged;
    try {
        staged = stages_.get(project.scene, settings.pose);
        find_viewpoint(*staged, settings);
    } catch (const Error& error) {
        notices.add_error(error.what());
        forget_missing_choices();
        settings.pose.variant.clear();
        staged = stages_.get(project.scene, settings.pose);
    }
    // Automatic framing would chase each edit and each pose.
    const bool edited =
        shot_.stage && project_staged_ == projects_opened_ && settings.pose.up == shot_.settings.pose.up;
    if (edited && settings.camera.index < 0 && staged->bounds != stage().bounds) pin_camera(settings, stage());
    project_staged_ = projects_opened_;
    shot_.stage = staged;
    shot_.settings = settings;
}

// Gives whether the environment on show is the one that the settings name.
bool Document::update_environment() {
    if (projects_opened_ == 0 && jobs_.is_running("project")) return false;
    const EnvironmentKey wanted{project.settings.environment.name, project.settings.environment.gamma};
    if (loading_environment_ != wanted) jobs_.cancel("environment");
    const auto found = std::ranges::find(environments_, wanted, &LoadedEnvironment::key);
    if (found == environments_.end()) {
        if (!jobs_.is_running("environment")) start_loading_environment(wanted);
        return false;
    }
    environments_.splice(environments_.begin(), environments_, found);
    shot_.environment = found->environment;
    return true;
}

void Document::start_loading_environment(const EnvironmentKey& key) {
    loading_environment_ = key;
    const auto load = [this, key](const Monitor& monitor) {
        LoadedEnvironment loaded{.key = key, .files = std::make_shared<Watcher>()};
        loaded.environment = load_environment(key.first, context_for(monitor, loaded.files), key.second);
        return [this, loaded] {
            environments_.remove_if([&](const LoadedEnvironment& old) { return old.key == loaded.key; });
            environments_.push_front(loaded);
            std::size_t count = 0;
            std::size_t bytes = 0;
            environments_.remove_if([&](const LoadedEnvironment& kept) {
                bytes += std::span(kept.environment->radiance.texels).size_bytes() +
                         std::span(kept.environment->backdrop.texels).size_bytes();
                return ++count > 1 && (count > most_environments_kept || bytes > most_environment_bytes);
            });
        };
    };
    const auto go_back = [this, key] {
        const EnvironmentKey fallback{key.first.empty() ? "white" : "", false};
        std::tie(project.settings.environment.name, project.settings.environment.gamma) =
            environments_.empty() ? fallback : environments_.front().key;
        chosen_environment_.reset();
    };
    jobs_.start("environment", "Loading " + (key.first.empty() ? "the environment" : short_name(key.first)), load,
                go_back);
}

void Document::choose_environment(const std::string& name) {
    notices.problems.clear();
    project.settings.environment.name = name;
    chosen_environment_ = name;
}

void Document::open(const std::vector<std::string>& inputs) {
    const bool from_file = inputs.size() == 1 && is_scene_file(inputs.front());
    // A model brings no light, so it is shown in the one that the user last chose.
    const auto is_model = [](const std::string& input) { return is_model_file(input); };
    const auto kept = std::ranges::all_of(inputs, is_model) ? chosen_environment_ : std::nullopt;
    const auto opener = [inputs, kept](const LoadContext& context) {
        Project opened = open_project(inputs, context);
        if (kept) opened.settings.environment.name = *kept;
        return opened;
    };
    start_opening("Opening " + short_name(inputs.front()), opener, from_file ? inputs.front() : "");
}

void Document::start_opening(const std::string& title, Opener opener, const Path& scene_file) {
    notices = {};
    // While nothing is open, even the files of a failed load are worth watching.
    const auto files = projects_opened_ == 0 ? project_files_ : std::make_shared<Watcher>();
    jobs_.start("project", title, [this, read = std::move(opener), scene_file, files](const Monitor& monitor) {
        if (!scene_file.empty()) files->watch(scene_file);
        return [this, opened = read(context_for(monitor, files)), scene_file, files] {
            jobs_.cancel("material");
            jobs_.cancel("map");
            project = opened;
            history = History(project);
            scene_file_ = scene_file;
            project_files_ = files;
            selected_node = selected_light = -1;
            ++projects_opened_;
            if (!scene_file.empty()) return remember(scene_file);
            for (const std::string& input : project.inputs) {
                if (is_model_file(input)) remember(input);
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
    if (!environments_.empty()) start_loading_environment(environments_.front().key);
}

void Document::reload_inputs() {
    if (projects_opened_ == 0) return retry_opening_();
    notices = {};
    if (project_files_->has_changed(scene_file_)) {
        if (!is_unsaved()) return open({scene_file_.string()});
        notices.add_warning(scene_file_.string() +
                            ": changed on disk, but there is unsaved work; open it to replace that");
    }
    jobs_.start("project", "Reloading", [this, before = project, files = project_files_](const Monitor& monitor) {
        return [this, before, reloaded = reload_project(before, context_for(monitor, files))] {
            if (project.scene != before.scene) return reload_inputs();  // edited meanwhile
            const bool was_saved = !is_unsaved();
            project.loaded = reloaded.loaded;
            project.scene = reloaded.scene;
            forget_missing_choices();
            if (was_saved) history.mark_saved(project);
            notices.news = "Reloaded";
        };
    });
}

void Document::apply_material(const std::string& preset_or_folder) {
    notices = {};
    const auto load = [this, preset_or_folder, node = selected_node, files = project_files_](const Monitor& monitor) {
        return [this, node, material = load_material(preset_or_folder, context_for(monitor, files))] {
            if (node < int(project.scene.nodes.size())) assign_material(project.scene, node, material);
        };
    };
    jobs_.start("material", "Loading " + short_name(preset_or_folder), load);
}

void Document::replace_map(int material, Slot slot, const Path& file) {
    notices = {};
    const auto load = [this, material, slot, file, files = project_files_](const Monitor& monitor) {
        return [this, material, slot, map = load_map(file, slot, context_for(monitor, files))] {
            if (material < int(project.scene.materials.size())) put_map(project.scene.materials[material], slot, map);
        };
    };
    jobs_.start("map", "Loading " + file.filename().string(), load);
}

void Document::save_picture(Image8 picture) {
    Path file;
    std::error_code ignored;
    do {
        file = absolute(Path(fmt::format("burnish-{:03}.png", ++last_picture_number_)), ignored);
    } while (exists(file, ignored));
    jobs_.start(file.string(), "Saving " + file.filename().string(),
                [this, file, pixels = std::move(picture)](const Monitor&) {
                    write_image(file, pixels);
                    return [this, file] { notices.news = "Saved " + file.string(); };
                });
}

bool Document::save(const Path& file) {
    try {
        save_project(project, file);
    } catch (const std::exception& error) {
        notices.add_error(error.what());
        return false;
    }
    scene_file_ = file;
    project_files_->watch(file);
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
    const auto add = [&](Shading& shading) {
        if (shading.model != Model::custom || shading.brdf_file.empty()) return;
        try {
            // The renderer reads these itself, and knows nothing of --confine.
            if (!confine_.empty()) LoadContext{.confine = confine_}.admit(shading.brdf_file);
            files.push_back(shading.brdf_file);
        } catch (const Error& error) {
            notices.add_error(error.what());
            shading.brdf_file.clear();
        }
    };
    add(project.settings.shading);
    add(project.settings.split.shading);
    for (Material& material : project.scene.materials) add(material.shading);
    if (files == brdf_files_) return;
    for (const std::string& file : files) brdf_watcher_.watch(file);
    brdf_files_ = files;
}

bool Document::poll_files() {
    if (watching && !jobs_.is_running("project") && project_files_->poll()) reload_inputs();
    if (watching && !environments_.empty() && !jobs_.is_running("environment") && environments_.front().files->poll()) {
        start_loading_environment(environments_.front().key);
    }
    return brdf_watcher_.poll();
}

std::string Document::title() const {
    if (!scene_file_.empty()) return scene_file_.filename().string();
    return project.inputs.empty() ? "Untitled" : short_name(project.inputs.front());
}

}  // namespace burnish
