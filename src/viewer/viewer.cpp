#include "viewer/viewer.hpp"

#include "content/materials.hpp"
#include "gl/display.hpp"
#include "viewer/commands.hpp"
#include "viewer/frame_log.hpp"
#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

// How long after the last movement the picture returns to full quality. A held button may well move again.
constexpr double settle_seconds = 0.2;
constexpr double held_settle_seconds = 0.7;

// How long after the last input a slow device goes on refining.
constexpr double busy_seconds = 0.4;

constexpr double file_poll_seconds = 0.25;

// ImGui sizes and places some things a frame late, so the panels have settled only after this many that look the same.
constexpr int frames_to_settle = 2;

struct Layout {
    Area menu_bar, picture, timeline, sidebar, status_bar;
};

Layout lay_out(App& app) {
    const vec2 whole = to_vec2(ImGui::GetIO().DisplaySize);
    const float top = glm::min(px(30), std::floor(0.25F * whole.y));
    const float bottom = whole.y - glm::min(px(26), std::floor(0.25F * whole.y));
    const float side = app.ui.show_sidebar ? whole.x - glm::min(px(368), std::floor(0.6F * whole.x)) : whole.x;
    const float timeline = app.scene().animations.empty() ? bottom : glm::max(bottom - px(38), top + 1);
    return {.menu_bar = {{0, 0}, {whole.x, top}},
            .picture = {{0, top}, {side, timeline}},
            .timeline = {{0, timeline}, {side, bottom}},
            .sidebar = {{side, top}, {whole.x, bottom}},
            .status_bar = {{0, bottom}, whole}};
}

// In the framebuffer's pixels, from its bottom left corner.
ivec4 to_viewport(const Area& area) {
    const ImGuiIO& io = ImGui::GetIO();
    const vec2 scale = to_vec2(io.DisplayFramebufferScale);
    const ivec2 corner = glm::round(vec2(area.min.x, io.DisplaySize.y - area.max.y) * scale);
    return {corner, glm::max(ivec2(glm::round(area.size() * scale)), 1)};
}

class MainLoop {
public:
    explicit MainLoop(const ViewerOptions& options) : app_(options) {
        app_.environments = environment_presets();
        app_.environments.push_back({.name = "white", .title = "White"});
        app_.environments.push_back({.name = "none", .title = "None"});
        app_.materials = material_presets();
    }

    void run() {
        while (!app_.ui.quit) {
            if (app_.window.wait(seconds_to_sleep())) unsettled_ = frames_to_settle;
            poll_files();
            if (unsettled_ > 0 || has_picture_work()) run_frame();
            if (app_.export_dialog.is_busy()) run_export();
            if (is_at_rest()) log_.log_rest(app_);
        }
        app_.window.hide();  // workers may take a moment to stop
    }

private:
    bool has_picture_work() const { return !app_.window.is_minimised() && app_.canvas.has_work(); }

    bool is_at_rest() const {
        return unsettled_ == 0 && app_.canvas.is_finished() && !app_.document.progress() && !app_.thumbnails.is_busy();
    }

    double seconds_until_still() const {
        return last_motion_ + (ImGui::IsAnyMouseDown() ? held_settle_seconds : settle_seconds) - Window::now();
    }

    Pace pace() const {
        if (seconds_until_still() > 0) return Pace::moving;
        return app_.window.seconds_since_input() < busy_seconds ? Pace::busy : Pace::resting;
    }

    double seconds_to_sleep() const {
        if (unsettled_ > 0) return 0;
        double seconds = app_.document.has_files_to_poll() ? file_poll_seconds : double(infinity);
        if (has_picture_work()) {
            // The canvas is either going on, or waiting for the pace to change.
            const double busy_left = busy_seconds - app_.window.seconds_since_input();
            seconds = std::min(seconds, pace() == Pace::moving ? seconds_until_still()
                                        : picture_drawn_       ? 0
                                                               : busy_left);
        }
        return seconds;
    }

    // The window goes on, but leaves its picture as it is.
    void run_export() {
        app_.export_dialog.run([this] {
            app_.window.wait(0);
            run_frame();
        });
        unsettled_ = frames_to_settle;
    }

    void poll_files() {
        if (!app_.document.has_files_to_poll() || Window::now() < next_poll_) return;
        next_poll_ = Window::now() + 0.9 * file_poll_seconds;
        if (!app_.document.poll_files()) return;
        app_.reread_shaders();
        unsettled_ = frames_to_settle;
    }

    // One pass of ImGui, which edits the project. True if the panels now look different.
    bool run_panels() {
        Document& document = app_.document;
        app_.window.begin_frame();
        run_commands(app_);

        const Layout layout = lay_out(app_);
        const ivec4 viewport = to_viewport(layout.picture);
        bool gesture = std::exchange(viewport_, viewport) != viewport && app_.canvas.status().samples > 0;
        gesture |= ImGui::IsAnyMouseDown();
        gesture |= control_viewport(app_, layout.picture);
        draw_menu_bar(app_, layout.menu_bar);
        if (app_.ui.show_sidebar) draw_sidebar(app_, layout.sidebar);
        gesture |= draw_timeline(app_, layout.timeline);

        const Shot before = document.shot();
        document.update({viewport.z, viewport.w}, ImGui::IsAnyItemActive());
        if (gesture && document.shot() != before) last_motion_ = Window::now();
        if (app_.thumbnails.update(pace() == Pace::moving || !document.shot().environment)) app_.window.wake();

        draw_overlays(app_, layout.picture);
        draw_status_bar(app_, layout.status_bar);
        draw_dialogs(app_);
        app_.window.set_title(fmt::format("{}{} - Burnish", document.is_unsaved() ? "*" : "", document.title()));
        return app_.window.end_frame();
    }

    void run_frame() {
        // All the input that has gathered is dealt with before anything is drawn.
        bool panels_changed = run_panels();
        while (app_.window.has_queued_input() && !app_.ui.quit) panels_changed = run_panels();
        unsettled_ = std::max(unsettled_ - 1, 0);
        if (app_.window.is_minimised() || app_.ui.quit) return;

        const double began = Window::now();
        const Pace frame_pace = pace();
        if (const int project = app_.document.projects_opened(); std::exchange(project_drawn_, project) != project)
            app_.canvas.expect_new_shaders();
        picture_drawn_ = !app_.export_dialog.is_busy() && app_.canvas.update(app_.document.shot(), frame_pace);
        if (!picture_drawn_ && !panels_changed) return;

        app_.window.clear();
        app_.canvas.present(viewport_);
        app_.window.draw_panels();
        if (picture_drawn_) {
            Renderer::finish();
            app_.canvas.record_frame_time(1000 * (Window::now() - began));
            if (frame_pace == Pace::moving) last_motion_ = Window::now();
        }
        app_.window.swap_buffers();
        Display::get().limit_frame_rate();
        log_.log_frame(app_, frame_pace, picture_drawn_);
        unsettled_ = frames_to_settle;
    }

    App app_;
    FrameLog log_;
    ivec4 viewport_{0};
    int unsettled_ = frames_to_settle;
    bool picture_drawn_ = false;
    int project_drawn_ = 0;
    double last_motion_ = -infinity;
    double next_poll_ = 0;
};

}  // namespace

void run_viewer(const ViewerOptions& options) {
    MainLoop(options).run();
}

}  // namespace burnish
