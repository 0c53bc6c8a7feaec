#include "viewer/panels/panels.hpp"

namespace burnish {
namespace {

std::string describe_frame(const App& app) {
    const Canvas::Status& status = app.canvas.status();
    const Settings drawn = reduce_quality(app.document.project.settings, status.step);
    const std::string size = fmt::format("{} × {}", drawn.picture.width, drawn.picture.height);
    if (app.canvas.shows_sketch()) return "a sketch, until the picture is ready";
    const char* method = drawn.picture.quality == Quality::reference || drawn.view.kind == View::error
                             ? "path traced"
                             : "path traced and denoised";
    if (status.traced) return fmt::format("{}   ·   {}, {} of {}", size, method, status.samples, status.samples_wanted);
    const std::string samples =
        status.step > 0 ? "reduced" : fmt::format("{} of {}", status.samples, status.samples_wanted);
    return fmt::format("{} triangles   ·   {}   ·   {}   ·   {:.1f} ms",
                       with_commas(app.canvas.frame().stats.triangles), size, samples, status.frame_ms);
}

std::string_view hint_for(const App& app) {
    if (!app.document.notices.news.empty()) return app.document.notices.news;
    if (app.ui.flying) return "Drag to look, W A S D to move, R and F for up and down. C goes back to orbiting.";
    return "Drag to orbit, click to select, drop a file to open it. H lists the keys.";
}

}  // namespace

void draw_status_bar(App& app, const Area& area) {
    begin_region("status", area, vec2(0));
    const Area line = area.inset(px(12), px(12));
    const std::string frame = describe_frame(app);
    const float taken = ImGui::CalcTextSize(frame.c_str()).x + px(24);
    draw_text(line, frame, palette::muted, 1);
    if (line.size().x > taken + px(40)) draw_text(line.inset(0, taken), hint_for(app), palette::muted);
    ImGui::End();
}

}  // namespace burnish
