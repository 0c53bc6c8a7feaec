#include "viewer/dialogs/export_dialog.hpp"

#include <GLFW/glfw3.h>

#include "image/codecs.hpp"
#include "viewer/ui/form.hpp"
#include "viewer/ui/widgets.hpp"
#include "viewer/window.hpp"

namespace burnish {
namespace {

struct SizePreset {
    const char* title;
    int times_shown = 0;
    ivec2 size{0};
};

constexpr SizePreset size_presets[] = {{"As shown", 1},
                                       {"Twice as large", 2},
                                       {"Four times as large", 4},
                                       {"Full HD", 0, {1920, 1080}},
                                       {"4K", 0, {3840, 2160}},
                                       {"Square", 0, {2048, 2048}},
                                       {"Custom"}};
constexpr int custom_size = int(std::size(size_presets)) - 1;

struct ExportFormat {
    const char* title;
    const char* ending;
};

constexpr ExportFormat export_formats[] = {{"PNG", ".png"},
                                           {"JPEG", ".jpg"},
                                           {"WebP", ".webp"},
                                           {"AVIF", ".avif"},
                                           {"AVIF, for HDR displays", ".pq.avif"},
                                           {"OpenEXR, linear", ".exr"},
                                           {"Radiance, linear", ".hdr"}};

}  // namespace

void ExportDialog::open(const Document& document) {
    open_ = true;
    if (document.project.settings.view.show_frame) size_preset_ = 0;
    if (const Quality shown = document.project.settings.picture.quality; shown != Quality::realtime) quality_ = shown;
}

void ExportDialog::edit_choices(Document& document) {
    Settings& shown = document.project.settings;
    row_label("Size", "The window shows the frame of another shape");
    combo("size", size_preset_, custom_size + 1, [](int i) { return size_presets[i].title; });
    const FieldInfo& width = find_field(settings_fields(), "width");
    if (const SizePreset& preset = size_presets[size_preset_]; size_preset_ != custom_size) {
        size_ = glm::min(preset.size + preset.times_shown * ivec2(shown.picture.width, shown.picture.height),
                         int(width.max));
    }
    if (edit_value(width, size_.x, {.step = 4})) size_preset_ = custom_size;
    if (edit_value(find_field(settings_fields(), "height"), size_.y, {.step = 4})) size_preset_ = custom_size;
    if (size_presets[size_preset_].times_shown == 0) {
        shown.view.show_frame = true;
        shown.picture.width = size_.x;
        shown.picture.height = size_.y;
    }

    int quality = int(quality_);
    if (edit_value(find_field(settings_fields(), "quality"), quality)) quality_ = Quality(quality);
    row_label("Format");
    combo("format", format_, int(std::size(export_formats)), [](int i) { return export_formats[i].title; });
    if (shown.view.kind != View::final) {
        const std::string& view = find_field(settings_fields(), "view").choices[int(shown.view.kind)];
        text_row("View", choice_title(view));
    }
}

void ExportDialog::ask_for_file(FileBrowser& browser, Document& document) {
    const auto start = [this, &document](const Path& file) {
        PictureSettings picture = document.project.settings.picture;
        picture.width = size_.x;
        picture.height = size_.y;
        picture.quality = quality_;
        document.notices = {};
        try {
            export_.start(picture, file);
            exported_project_ = document.projects_opened();
        } catch (const Error& error) {
            document.notices.add_error(error.what());
        }
        open_ = false;
    };
    const Path folder =
        exported_project_ == document.projects_opened() ? export_.file().parent_path() : document.folder();
    browser.open({.title = "Export a picture",
                  .lists = is_picture_format,
                  .save_as = (folder.empty() ? "." : folder) /
                             (Path(document.title()).stem().string() + export_formats[format_].ending),
                  .ending = export_formats[format_].ending,
                  .on_choice = start});
}

void ExportDialog::draw_progress(Window& window) {
    export_.update();
    const Tasks::Progress progress = export_.progress().value_or(Tasks::Progress{"Writing", 1});
    // What follows a finished activity, such as a lone frame after its bounce light, reports nothing.
    const bool measured = progress.fraction > 0 && progress.fraction < 1;
    const bool between = progress.title.empty() || (progress.fraction >= 1 && progress.title != "Writing");
    begin_dialog("Exporting " + export_.file().filename().string(), {px(440), px(160)});
    ImGui::Dummy({line_width(), ImGui::GetFrameHeight()});
    const Area line = last_item_area();
    draw_text(line, between ? "Rendering" : title_case(progress.title), palette::text);
    if (measured) draw_text(line, fmt::format("{:.0f}%", 100 * progress.fraction), palette::muted, 1);
    ImGui::Dummy({line_width(), px(6)});
    measured ? draw_progress_bar(last_item_area(), progress.fraction) : draw_busy_bar(last_item_area());
    begin_dialog_buttons(1);
    if (!export_.is_writing() && (dialog_button("Cancel") || window.pressed({GLFW_KEY_ESCAPE}))) cancel();
    end_dialog();
}

void ExportDialog::draw(Window& window, FileBrowser& browser, Document& document) {
    if (is_busy()) return draw_progress(window);
    const bool was_typing = ImGui::GetIO().WantTextInput;  // then Enter and Esc belong to the number
    begin_dialog("Export a picture", {px(440), px(280)});
    edit_choices(document);
    begin_dialog_buttons(2);
    if (dialog_button("Cancel") || (!was_typing && window.pressed({GLFW_KEY_ESCAPE}))) open_ = false;
    if (dialog_button("Export...", true) || (!was_typing && window.pressed({GLFW_KEY_ENTER})))
        ask_for_file(browser, document);
    end_dialog();
}

}  // namespace burnish
