#include "workspace/workspace.hpp"

#include <algorithm>
#include <future>

#include "content/environment.hpp"
#include "gl/display.hpp"
#include "image/convert.hpp"
#include "io/scene_file/scene_file.hpp"

namespace burnish {
namespace {

constexpr std::size_t kept_environments = 4;

// The other views show the rasteriser's own ingredients, whatever the quality.
bool is_traced(const Settings& settings) {
    return settings.picture.quality == Quality::reference &&
           (settings.view.kind == View::final || settings.view.kind == View::bloom);
}

bool has_input(const Request& request, InputKind kind) {
    return std::ranges::count(request.inputs, kind, classify_input) > 0;
}

}  // namespace

bool needs_gl(const Settings& settings, bool linear) {
    return !linear || !is_traced(settings);
}

Project Workspace::open(const Request& request, bool linear) {
    const Settings expected = preview_settings(request);
    const bool from_scene_file = has_input(request, InputKind::scene_file);
    const bool only_models =
        std::ssize(request.inputs) == std::ranges::count(request.inputs, InputKind::model, classify_input);

    // Any other kind of input may name an environment of its own.
    std::future<void> panorama;
    if (!expected.environment.name.empty() || (only_models && !request.inputs.empty())) {
        panorama = std::async(std::launch::async, [&] { environment(expected); });
    }
    std::future<Project> project = std::async(std::launch::async, [&] {
        Project opened = open_request(request, context_);
        if (panorama.valid()) panorama.get();
        environment(opened.settings);
        return opened;
    });
    // A scene file may ask for reference quality, which must work where there is no OpenGL.
    if (needs_gl(expected, linear) && !(linear && from_scene_file)) renderer();
    return project.get();
}

Shot Workspace::compose(const Project& project) {
    const Settings& settings = project.settings;
    for (const std::string& file : {settings.shading.brdf_file, settings.split.shading.brdf_file}) {
        if (!file.empty()) context_.admit(file);
    }
    for (const Material& material : project.scene.materials) {
        if (!material.shading.brdf_file.empty()) context_.admit(material.shading.brdf_file);
    }
    return {stages_.get(project.scene, settings.pose), environment(settings), settings};
}

Image Workspace::render_linear(const Shot& shot) {
    if (shot.settings.view.kind == View::error) return to_image(render_picture(shot), Encoding::srgb);
    if (is_traced(shot.settings)) return trace(shot);
    Image image = renderer().render_linear(shot);
    require_shaders();
    return image;
}

Image8 Workspace::render_picture(const Shot& shot) {
    if (shot.settings.view.kind == View::error) return measure_error(shot).heat_map;
    if (is_traced(shot.settings)) {
        renderer().post_process(trace(without_matte(shot)), shot.settings);
        return renderer().read_picture();
    }
    Image8 picture = renderer().render_picture(shot);
    require_shaders();
    return picture;
}

Difference Workspace::measure_error(const Shot& shot) {
    Shot reference = shot;
    reference.settings.view.kind = View::final;
    reference.settings.picture.quality = Quality::reference;
    Shot realtime = reference;
    realtime.settings.picture.quality = Quality::realtime;
    realtime.settings.picture.samples = 0;
    return compare_images(render_linear(reference), render_linear(realtime));
}

Renderer& Workspace::renderer() {
    if (!renderer_) Display::get();
    return renderer_ ? *renderer_ : renderer_.emplace(context_.monitor);
}

std::shared_ptr<const Environment> Workspace::environment(const Settings& settings) {
    const auto kept = std::ranges::find_if(environments_, [&](const KeptEnvironment& candidate) {
        return candidate.name == settings.environment.name && candidate.gamma == settings.environment.gamma &&
               (candidate.confine == context_.confine ||
                std::ranges::count(environment_names(), settings.environment.name) > 0 ||
                settings.environment.name.empty());
    });
    if (kept != environments_.end()) {
        environments_.splice(environments_.begin(), environments_, kept);
    } else {
        environments_.push_front({settings.environment.name, settings.environment.gamma, context_.confine,
                                  load_environment(settings.environment.name, context_, settings.environment.gamma)});
        if (environments_.size() > kept_environments) environments_.pop_back();
    }
    return environments_.front().environment;
}

Image Workspace::trace(const Shot& shot) {
    PathTracer& tracer = tracer_ ? *tracer_ : tracer_.emplace();
    tracer.start(shot);
    tracer.add_samples(reference_samples(shot.settings), context_.monitor);
    return tracer.image();
}

// The viewer draws on around a custom BRDF that does not compile; a file must not.
void Workspace::require_shaders() {
    if (!renderer().shader_error().empty()) fail("{}", renderer().shader_error());
}

}  // namespace burnish
