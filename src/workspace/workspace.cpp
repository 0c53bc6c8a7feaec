#include "workspace/workspace.hpp"

#include <algorithm>
#include <future>
#include <tuple>

#include "content/environment.hpp"
#include "content/looks.hpp"
#include "gl/display.hpp"
#include "image/convert.hpp"
#include "workspace/metering.hpp"
#include "workspace/setting_error.hpp"

namespace burnish {
namespace {

// A user steps through the presets and back; the jobs of a batch tend to share a few.
constexpr std::size_t interactive_environments = 16;
constexpr std::size_t headless_environments = 4;

}  // namespace

Workspace::Workspace(LoadContext context, std::function<void()> wake)
    : context_(std::move(context)),
      wake_(std::move(wake)),
      environments_(wake_ ? interactive_environments : headless_environments) {}

Workspace::~Workspace() {
    // Here the renderer's names would mean nothing, or the objects of some other context. A leak is the lesser harm.
    if (Display::belongs_to_another_thread()) std::ignore = renderer_.release();
}

Project Workspace::load(const Request& request) {
    const auto files = std::make_shared<InputFiles>();
    Project project = open_request(request, context(context_.monitor, files));
    adopt_project(files, scene_file_of(request));
    return project;
}

Project Workspace::open(const Request& request) {
    const Settings expected = preview_settings(request);
    const bool only_models =
        std::ssize(request.inputs) == std::ranges::count(request.inputs, InputKind::model, classify_input);

    // Any other kind of input may name an environment of its own.
    std::shared_future<std::shared_ptr<const Environment>> panorama;
    if (!expected.environment.name.empty() || (only_models && !request.inputs.empty())) {
        panorama = std::async(std::launch::async, [&] { return environment(expected.environment); });
    }
    std::future<Project> project = std::async(std::launch::async, [&, panorama] {
        Project opened = load(request);
        if (panorama.valid()) panorama.get();
        environment(opened.settings.environment);
        return opened;
    });
    // A scene file may ask for a traced picture, which must work where there is no OpenGL.
    if (!needs_gl(expected) || !scene_file_of(request).empty()) return project.get();
    Renderer& rasteriser = renderer();
    // The environment is baked while the model loads.
    if (panorama.valid() && expected.view.kind == View::final) {
        panorama.wait();
        const bool loading = project.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
        if (loading) rasteriser.prepare(panorama.get(), expected.lighting);
    }
    return project.get();
}

void Workspace::protect_inputs_from(const Path& output) const {
    project_files_->protect_from(output);
    setting_files_.protect_from(output);
}

void Workspace::save(const Project& project, const Path& file) {
    // No picture may have needed these yet.
    setting_files_.add(project.settings.environment.name);
    setting_files_.add(project.settings.post.lut);
    setting_files_.add(project.settings.background.backplate);
    for (const Shading* shading : shadings_with_files(project)) setting_files_.add(shading->brdf_file);

    const bool is_own = std::ranges::any_of(scene_files_, [&](const Path& own) { return is_same_file(own, file); });
    if (!is_own) protect_inputs_from(file);
    save_project(project, file);
    if (!is_own) scene_files_.push_back(absolute(file));
    project_files_->add(file);
}

LoadContext Workspace::context(const Monitor& monitor, const std::shared_ptr<InputFiles>& files) const {
    return {.monitor = monitor,
            .confine = context_.confine,
            .on_open = [files](const Path& file) { files->add(file); },
            .map_budget = wake_ ? interactive_map_budget : headless_map_budget};
}

void Workspace::adopt_project(std::shared_ptr<InputFiles> files, const Path& scene_file) {
    project_files_ = std::move(files);
    setting_files_.clear();
    blank_warning_.clear();
    scene_files_.clear();
    guesses_told_.clear();
    if (!scene_file.empty()) scene_files_.push_back(absolute(scene_file));
}

LoadedEnvironment Workspace::read_environment(const EnvironmentSettings& settings, const Monitor& monitor) const {
    const auto files = std::make_shared<InputFiles>();
    return {settings, context_.confine, files,
            load_environment(settings.name, context(monitor, files), settings.gamma)};
}

std::shared_ptr<Workspace> Workspace::make_helper(const Monitor& monitor) const {
    return std::make_shared<Workspace>(LoadContext{monitor, context_.confine}, wake_);
}

void Workspace::adopt_caches(Workspace& helper) {
    stages_ = std::move(helper.stages_);
    cutaway_ = std::move(helper.cutaway_);
    post_files_ = std::move(helper.post_files_);
}

Shot Workspace::compose(const Project& project, const ShotParts& given) {
    const Settings& settings = project.settings;
    // The renderer reads a BRDF file itself, and only if it draws with it.
    for (const Shading* shading : shadings_with_files(project)) {
        if (shading->model == Model::custom) context_.require_confined(shading->brdf_file);
        setting_files_.add(shading->brdf_file);
    }

    Shot shot{.settings = settings};
    shot.stage = blaming("variant", [&] { return stages_.get(project.scene, settings.pose, given.extent); });
    for (const std::string& guess : shot.stage->guesses) {
        if (guesses_told_.insert(guess).second) context_.monitor.warn("{}", guess);
    }
    const Viewpoint view = blaming("camera", [&] { return find_viewpoint(*shot.stage, settings); });
    // An orbit's own number is exact, so that tilting and zooming keep the bounce light.
    const bool orbits = settings.camera.index < 0 && !settings.camera.use_eye;
    fix_lights(shot.settings.lighting, (orbits ? settings.camera.orbit : orbit_of(view.axes)).x);
    shot.stage = cutaway_.apply(shot.stage, settings);
    shot.environment = given.environment ? *given.environment : environment(settings.environment);

    LoadContext reading = context_;
    reading.on_open = [this](const Path& file) { setting_files_.add(file); };
    post_files_.attach(shot, reading);
    if (!wake_) shot.stage = map_detail_.sharpen(shot, context_.monitor);  // see interactive_map_budget

    if (PostSettings& post = shot.settings.post; std::exchange(post.auto_exposure, false)) {
        const FieldInfo& field = find_field(settings_fields(), "exposure");
        const float stops = post.exposure + meter_exposure(tracer_.trace(metering_shot(shot)));
        post.exposure = glm::clamp(stops, float(field.min), float(field.max));
    }
    return shot;
}

std::shared_ptr<const Environment> Workspace::environment(const EnvironmentSettings& settings) {
    const LoadedEnvironment* loaded = loaded_environment(settings);
    if (loaded != nullptr && !loaded->files->any_changed()) return loaded->environment;
    const LoadedEnvironment fresh = read_environment(settings, context_.monitor);
    setting_files_.add(*fresh.files);
    adopt_environment(fresh);
    return fresh.environment;
}

const LoadedEnvironment* Workspace::loaded_environment(const EnvironmentSettings& settings) {
    const LoadedEnvironment* loaded = environments_.find(settings, context_.confine);
    if (loaded != nullptr) setting_files_.add(*loaded->files);
    return loaded;
}

Image Workspace::render_linear(const Shot& shot) {
    const RenderMethod method = render_method(shot.settings);
    if (method == RenderMethod::compare) return to_image(render_picture(shot), Encoding::srgb);
    return checked(shot, method == RenderMethod::trace ? trace(shot) : rasterise_linear(shot));
}

Image8 Workspace::render_picture(const Shot& shot) {
    const RenderMethod method = render_method(shot.settings);
    if (method == RenderMethod::compare) return measure_error(shot).heat_map;
    if (method == RenderMethod::trace) return checked(shot, tracer_.trace_picture(shot, context_.monitor));
    Image8 picture = renderer().render_picture(rasteriser_shot(shot));
    finish_rasterising(shot);
    return checked(shot, std::move(picture));
}

Difference Workspace::measure_error(const Shot& shot) {
    const Image rasterised = rasterise_linear(shot);
    return compare_images(trace(tracer_shot(shot)), rasterised);
}

Renderer& Workspace::renderer() {
    Display::get();  // checks the thread too
    if (!renderer_) renderer_ = std::make_unique<Renderer>(context_.monitor);
    return *renderer_;
}

BackgroundTracer& Workspace::background_tracer() {
    return background_tracer_ ? *background_tracer_ : background_tracer_.emplace(geometries_, wake_);
}

Image Workspace::rasterise_linear(const Shot& shot) {
    Image image = renderer().render_linear(rasteriser_shot(shot));
    finish_rasterising(shot);
    return image;
}

void Workspace::finish_rasterising(const Shot& shot) {
    require_shaders();
    // Encoding so large a picture needs the renderer's room, and a new renderer costs little beside drawing another.
    constexpr int most_pixels_kept = 4096 * 4096;
    if (shot.size().x * shot.size().y > most_pixels_kept) renderer_.reset();
}

// The viewer draws on around a custom BRDF that does not compile; a file must not.
void Workspace::require_shaders() {
    if (!renderer().shader_error().empty()) fail("{}", renderer().shader_error());
}

}  // namespace burnish
