#pragma once

#include "core/monitor.hpp"
#include "render/stats.hpp"
#include "scene/shot.hpp"

namespace burnish {

// Draws shots with OpenGL. It compares each shot with the last, and redoes only the work whose inputs changed.
class Renderer {
public:
    // With `on_update`, slow work (traced bounce light) runs in the background and calls it, from any thread, when
    // another draw() would look better. Without it, draw() waits for that work.
    explicit Renderer(Monitor monitor = {}, std::function<void()> on_update = {});
    ~Renderer();

    // Does ahead of draw() the work that needs no stage: it bakes the environment.
    void prepare(const std::shared_ptr<const Environment>& environment, const LightingSettings& settings);

    // Draws frame number `sample` of a shot and averages it with those before it; 0 starts afresh.
    void draw(const Shot& shot, int sample = 0);

    // The shot's shapes in bare clay, which needs only two small programs.
    void sketch(Shot shot);

    // Post-processes a linear image, such as the path tracer's, as if it had been drawn.
    void post_process(const Image& linear, const Settings& settings, const PostAssets& assets = {});

    // The last picture, as the viewer shows it.
    Image8 read_picture() const;

    // All of a shot's samples in real-time quality: tone mapped, or scene-linear. A large one is drawn in tiles.
    Image8 render_picture(const Shot& shot);
    Image render_linear(const Shot& shot);

    // Waits until the GPU is done.
    static void finish();

    // Draws one frame, waiting for the GPU after each pass; the last entry is a bare full-screen pass.
    const FrameStats& time_passes(const Shot& shot);

    const FrameStats& stats() const;

    // How many programs it has compiled and kept: all, or those of one fragment shader.
    int program_count(std::string_view fragment = "") const;

    // Why the custom BRDF file does not compile, or nothing. A changed file is read again by the next draw().
    const std::string& shader_error() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

// The frames that a whole picture averages. Each looks through one point of the lens, so depth of field takes many.
int rasterised_samples(const Settings& settings);

}  // namespace burnish
