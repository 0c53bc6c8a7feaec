#pragma once

#include <list>
#include <optional>

#include "image/compare.hpp"
#include "render/renderer.hpp"
#include "trace/path_tracer.hpp"
#include "workspace/request.hpp"

namespace burnish {

// Whether a picture with these settings needs OpenGL: all but path-traced linear ones do.
bool needs_gl(const Settings& settings, bool linear);

// Turns projects into pictures of either quality, and keeps what the next picture may use again: environments, bakes
// and shaders. OpenGL starts when it is first needed, on the thread that needs it.
class Workspace {
public:
    explicit Workspace(LoadContext context = {}) : context_(std::move(context)) {}

    // open_request(), while the panorama loads and, if the picture will need it, OpenGL starts.
    Project open(const Request& request, bool linear = false);

    std::shared_ptr<const Environment> environment(const Settings& settings);
    Shot compose(const Project& project);

    Image render_linear(const Shot& shot);
    Image8 render_picture(const Shot& shot);

    // Real time against reference. Settings::samples counts the reference's paths.
    Difference measure_error(const Shot& shot);

    Renderer& renderer();
    const LoadContext& context() const { return context_; }
    void confine(Path folder) { context_.confine = std::move(folder); }

private:
    struct KeptEnvironment {
        std::string name;
        bool gamma;
        Path confine;  // that it was admitted under
        std::shared_ptr<const Environment> environment;
    };

    Image trace(const Shot& shot);
    void require_shaders();

    LoadContext context_;
    StageCache stages_;
    std::list<KeptEnvironment> environments_;  // the most recently used first
    std::optional<Renderer> renderer_;
    std::optional<PathTracer> tracer_;
};

}  // namespace burnish
