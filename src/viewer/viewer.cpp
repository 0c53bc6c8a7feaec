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
    Area picture{{0, top}, {side, timeline}};
    if (app.settings().view.show_frame) {
        const vec2 frame(app.settings().picture.width, app.settings().picture.height);
        const vec2 scales = (picture.size() - px(16)) / frame;
        const vec2 size = glm::max(glm::round(frame * glm::min(scales.x, scales.y)), 1.0F);
        picture.min = glm::floor(picture.center() - 0.5F * size);
        picture.max = picture.min + size;
    }
    return {.menu_bar = {{0, 0}, {whole.x, top}},
            .picture = picture,
            .timeline = {{0, timeline}, {side, bottom}},
            .sidebar = {{side, top}, {whole.x, bottom}},
            .status_bar = {{0, bottom}, whole}};
}

ivec2 size_in_pixels(const Area& area) {
    return glm::max(ivec2(glm::round(area.size() * to_vec2(ImGui::GetIO().DisplayFramebufferScale))), 1);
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
            if (unsettled_ > 0 || has_picture_work() || is_waiting()) run_frame();
            if (is_at_rest()) log_.log_rest(app_);
        }
        app_.window.hide();  // workers may take a moment to stop
    }

private:
    // An export leaves the picture as it is.
    bool may_draw_picture() const { return !app_.window.is_minimised() && !app_.export_dialog.is_busy(); }
    bool has_picture_work() const { return may_draw_picture() && app_.canvas.has_work(); }

    // For work that shows a sign of progress, or may soon need one.
    bool is_waiting() const {
        return (may_draw_picture() && app_.canvas.is_drawing()) || app_.document.progress() ||
               app_.export_dialog.is_busy();
    }

    bool is_at_rest() const {
        return unsettled_ == 0 && app_.canvas.is_finished() && !is_waiting() && !app_.thumbnails.is_busy();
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
        if (is_waiting()) seconds = std::min(seconds, busy_bar_seconds / 8);
        if (has_picture_work()) {  // the canvas is waiting for the pace to change
            const double busy_left = busy_seconds - app_.window.seconds_since_input();
            seconds = std::min(seconds, pace() == Pace::moving ? seconds_until_still() : busy_left);
        }
        return seconds;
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
        app_.ui.picture = layout.picture;
        const ivec2 size = size_in_pixels(layout.picture);
        bool gesture = document.shot().size() != size && app_.canvas.status().samples > 0;
        gesture |= ImGui::IsAnyMouseDown();
        gesture |= control_viewport(app_, layout.picture);
        draw_menu_bar(app_, layout.menu_bar);
        if (app_.ui.show_sidebar) draw_sidebar(app_, layout.sidebar);
        gesture |= draw_timeline(app_, layout.timeline);

        const Shot before = document.shot();
        document.update(size, ImGui::IsAnyItemActive());
        if (gesture && document.shot() != before) last_motion_ = Window::now();
        // All the input that has gathered is dealt with before a frame is begun.
        if (may_draw_picture() && !app_.window.has_queued_input())
            picture_changed_ |= app_.canvas.update(document.shot(), pace(), Window::now());
        app_.thumbnails.update(pace() == Pace::moving || !document.shot().environment);

        draw_overlays(app_, layout.picture);
        draw_status_bar(app_, layout.status_bar);
        draw_dialogs(app_);
        app_.window.set_title(fmt::format("{}{} - Burnish", document.is_unsaved() ? "*" : "", document.title()));
        return app_.window.end_frame();
    }

    void run_frame() {
        bool panels_changed = run_panels();
        while (app_.window.has_queued_input() && !app_.ui.quit) panels_changed = run_panels();
        unsettled_ = std::max(unsettled_ - 1, 0);
        if (app_.window.is_minimised() || app_.ui.quit || !(picture_changed_ || panels_changed)) return;

        app_.window.clear();
        app_.window.draw_panels();
        app_.window.swap_buffers();
        Display::get().limit_frame_rate();
        log_.log_frame(app_, pace(), std::exchange(picture_changed_, false));
        unsettled_ = frames_to_settle;
    }

    App app_;
    FrameLog log_;
    int unsettled_ = frames_to_settle;
    bool picture_changed_ = false;
    double last_motion_ = -infinity;
    double next_poll_ = 0;
};

}  // namespace

void run_viewer(const ViewerOptions& options) {
    MainLoop(options).run();
}

}  // namespace burnish
