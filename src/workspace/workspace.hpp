#pragma once

#include <optional>
#include <set>
#include <utility>

#include "image/compare.hpp"
#include "render/renderer.hpp"
#include "trace/geometry/cutaway.hpp"
#include "trace/passes.hpp"
#include "workspace/background_tracer.hpp"
#include "workspace/caches/environment_cache.hpp"
#include "workspace/caches/map_detail.hpp"
#include "workspace/caches/post_files.hpp"
#include "workspace/jobs/request.hpp"
#include "workspace/jobs/series.hpp"
#include "workspace/outputs/blank_picture.hpp"
#include "workspace/render_method.hpp"

namespace burnish {

// The shadings that name a BRDF file: the scene's, the split screen's and the materials'. The project may be const.
template <class AnyProject>
auto shadings_with_files(AnyProject& project) {
    std::vector shadings{&project.settings.shading, &project.settings.split.shading};
    for (auto& material : project.scene.materials) shadings.push_back(&material.shading);
    std::erase_if(shadings, [](const Shading* shading) { return shading->brdf_file.empty(); });
    return shadings;
}

// What a shot takes from elsewhere than its project.
struct ShotParts {
    // In place of the one that the settings name: a panorama from memory, or the viewer's last while the next loads.
    std::optional<std::shared_ptr<const Environment>> environment;
    std::shared_ptr<const Stage> extent;  // an animation's, which the camera and the ground are fitted to
};

// What the viewer, the commands and the library are fronts on. It opens projects, knows which files they read, and
// turns them into pictures of any quality, keeping what the next picture may use again: the stage, environments and
// renderers. OpenGL starts when it is first needed, on the thread that needs it.
class Workspace {
public:
    // With `wake` it is interactive: slow work runs in the background, and calls that from any thread when it has news.
    explicit Workspace(LoadContext context = {}, std::function<void()> wake = {});
    ~Workspace();

    // Files

    // Opens a project in place of the last. open() also loads its environment and, meanwhile, starts OpenGL if the
    // picture will need it.
    Project load(const Request& request);
    Project open(const Request& request);

    // For reading more into the open project.
    LoadContext context() const { return context(context_.monitor, project_files_); }
    void confine(Path folder) { context_.confine = std::move(folder); }

    // Fails if the output is a file that the open project has read, or an environment or BRDF file that it has used.
    void protect_inputs_from(const Path& output) const;

    // Of those files, it may replace only a scene file that was opened or saved.
    void save(const Project& project, const Path& file);

    // Loading in the background: a worker calls the const functions, and the owner's thread adopts what they gave.

    LoadContext context(const Monitor& monitor, const std::shared_ptr<InputFiles>& files) const;
    void adopt_project(std::shared_ptr<InputFiles> files, const Path& scene_file);
    const std::shared_ptr<InputFiles>& project_files() const { return project_files_; }

    LoadedEnvironment read_environment(const EnvironmentSettings& settings, const Monitor& monitor) const;
    void adopt_environment(LoadedEnvironment loaded) { environments_.add(std::move(loaded)); }

    // Another workspace, in which a worker may compose a shot, so that this one then finds the slow parts done.
    std::shared_ptr<Workspace> make_helper(const Monitor& monitor) const;
    void adopt_caches(Workspace& helper);

    // Shots

    // The one way from a project to a shot. It stages the scene, reads the files that the settings name, and settles an
    // automatic exposure and lights that follow the camera. Where one setting is at fault, it throws SettingError.
    Shot compose(const Project& project, const ShotParts& given = {});

    // The first reads the files if they are new or have changed. The second reads nothing, and may give null.
    std::shared_ptr<const Environment> environment(const EnvironmentSettings& settings);
    const LoadedEnvironment* loaded_environment(const EnvironmentSettings& settings);

    // Whole pictures

    Image render_linear(const Shot& shot);
    Image8 render_picture(const Shot& shot);
    Difference measure_error(const Shot& shot);  // of a shot of the error view
    void require_shaders();  // fails if a custom BRDF of the last frame was missing or did not compile

    // Any thread may call these. They share the tracer's geometry, which the first call for a stage may have to build.
    Pixels<PassTexel> render_passes(const Shot& shot, const Monitor& monitor) const {
        return trace_passes(shot, *geometries_->get(shot.stage), monitor);
    }
    std::optional<Pick> pick(const std::shared_ptr<const Stage>& stage, const Ray& ray) const {
        return trace_pick(*stage, *geometries_->get(stage), ray);
    }

    Renderer& renderer();
    BackgroundTracer& background_tracer();

private:
    // Warns of a blank picture, but not again for each frame of a series.
    template <class Picture>
    Picture checked(const Shot& shot, Picture picture) {
        const std::string warning = blank_picture_warning(shot, picture);
        if (std::exchange(blank_warning_, warning) != warning && !warning.empty()) context_.monitor.warn("{}", warning);
        return picture;
    }

    Image trace(const Shot& shot) { return tracer_.trace(shot, context_.monitor); }
    Image rasterise_linear(const Shot& shot);
    void finish_rasterising(const Shot& shot);

    LoadContext context_;
    std::function<void()> wake_;
    std::shared_ptr<InputFiles> project_files_ = std::make_shared<InputFiles>();
    InputFiles setting_files_;  // environments and BRDF files, a change in which does not reload the project
    std::vector<Path> scene_files_;
    std::string blank_warning_;  // of the last picture

    StageCache stages_;
    Cutaway cutaway_;
    std::set<std::string> guesses_told_;  // of this project
    MapDetail map_detail_;
    PostFiles post_files_;
    EnvironmentCache environments_;

    std::unique_ptr<Renderer> renderer_;
    std::shared_ptr<GeometryCache> geometries_ = std::make_shared<GeometryCache>();
    PathTracer tracer_{geometries_};
    std::optional<BackgroundTracer> background_tracer_;
};

}  // namespace burnish
