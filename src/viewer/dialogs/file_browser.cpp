#include "viewer/dialogs/file_browser.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "core/files.hpp"
#include "core/text.hpp"
#include "io/sources/sources.hpp"
#include "io/sources/typed_path.hpp"
#include "viewer/ui/widgets.hpp"
#include "viewer/window.hpp"

namespace burnish {
namespace {

Path working_folder() {
    std::error_code error;
    const Path folder = std::filesystem::current_path(error);
    return error ? "/" : folder;
}

// Empty if it can be read.
std::string why_unreadable(const Path& folder) {
    try {
        require_source_folder(folder);
    } catch (const Error& error) {
        return error.what();
    }
    std::error_code error;
    if (is_folder(folder)) std::ignore = std::filesystem::directory_iterator(folder, error);
    return error ? "Cannot read this folder: " + lower_case(error.message()) : "";
}

std::string size_title(std::uintmax_t bytes) {
    if (bytes < 1'000'000) return fmt::format("{} kB", (bytes + 999) / 1000);
    return fmt::format("{:.1f} MB", double(bytes) / 1e6);
}

void draw_folder_icon(vec2 center) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(center - vec2(px(7), px(6))), im(center), palette::accent, px(2));
    list.AddRectFilled(im(center - vec2(px(7), px(4))), im(center + vec2(px(7), px(5))), palette::accent, px(2));
}

// True when Enter is pressed in it.
bool edit_line(const char* id, std::string& line) {
    std::array<char, 4096> buffer{};
    line.copy(buffer.data(), buffer.size() - 1);
    const bool entered = ImGui::InputText(id, buffer.data(), buffer.size(),
                                          ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_EnterReturnsTrue);
    line = buffer.data();
    return entered;
}

}  // namespace

void FileBrowser::open(Request request) {
    const Path suggested = request.save_as;
    request_ = std::move(request);
    if (suggested.has_parent_path()) folder_ = working_folder() / suggested.parent_path();
    name_ = suggested.filename().string();
    if (!suggested.empty() && !is_folder(folder_)) folder_ = file_on_disk(folder_).parent_path();
    enter(can_enter(folder_) ? folder_ : working_folder());
}

// Nothing can be saved into a zip.
bool FileBrowser::can_enter(const Path& path) const {
    return request_->save_as.empty() ? is_source_folder(path) : is_folder(path);
}

void FileBrowser::enter(const Path& folder) {
    folder_ = folder.lexically_normal();
    if (!folder_.has_filename()) folder_ = folder_.parent_path();
    entries_.clear();
    to_replace_.clear();
    if (request_->save_as.empty()) name_.clear();
    focus_name_ = scroll_to_top_ = true;

    for (const Path& path : list_source(folder_)) {
        const bool is_subfolder = can_enter(path);
        if (is_subfolder || (is_source_file(path) && request_->lists(path))) {
            entries_.push_back({path.filename().string(), is_subfolder, source_size(path)});
        }
    }
    problem_ = entries_.empty() ? why_unreadable(folder_) : "";
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.is_folder, lower_case(entry.name)); });
}

void FileBrowser::draw_places(float height) {
    const Path home = home_folder();
    const std::pair<const char*, Path> places[] = {
        {"Working folder", working_folder()}, {"Home", home},
        {"Desktop", home / "Desktop"},        {"Documents", home / "Documents"},
        {"Downloads", home / "Downloads"},    {"Computer", "/"}};
    ImGui::BeginChild("places", {px(130), height});
    for (const auto& [title, place] : places) {
        if (!place.is_absolute() || !is_folder(place)) continue;
        ImGui::PushID(title);
        const auto [clicked, line] = well_row(place == folder_, 0);
        ImGui::PopID();
        draw_text(line, title, palette::text);
        if (clicked) enter(place);
    }
    ImGui::EndChild();
}

// A click enters a folder or names a file; true if a file was clicked twice.
bool FileBrowser::draw_entries(float height) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    begin_well("entries", {0, height});
    if (std::exchange(scroll_to_top_, false)) ImGui::SetScrollY(0);
    std::optional<Entry> clicked_entry;
    ImGuiListClipper clipper;
    clipper.Begin(int(entries_.size()), row_height());
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            ImGui::PushID(i);
            const auto [clicked, line] = well_row(entry.name == name_, 0);
            ImGui::PopID();
            if (entry.is_folder) draw_folder_icon({line.min.x + px(8), line.center().y});
            draw_text(line.inset(px(24), px(80)), entry.name, palette::text);
            if (!entry.is_folder || entry.bytes > 0)
                draw_text(line.inset(0, px(4)), size_title(entry.bytes), palette::muted, 1);
            if (clicked) clicked_entry = entry;
        }
    }
    end_well(entries_.empty() ? "Nothing here of the kind wanted" : "");
    ImGui::PopStyleVar();
    if (!clicked_entry) return false;
    if (!clicked_entry->is_folder) return std::exchange(name_, clicked_entry->name) == clicked_entry->name;
    enter(folder_ / clicked_entry->name);
    return false;
}

void FileBrowser::accept() {
    const bool saving = !request_->save_as.empty();
    if (name_.empty() && !request_->takes_folders) return;
    Path chosen = name_.empty() ? folder_ : typed_input(name_, folder_);
    if (is_in_archive(chosen)) chosen = chosen.lexically_normal();  // a user's ".." may leave a zip
    const bool is_wanted_zip = request_->takes_folders && is_archive_path(chosen) && !is_folder(chosen);
    if (!name_.empty() && can_enter(chosen) && !is_wanted_zip) {
        name_ = request_->save_as.filename().string();
        return enter(chosen);
    }
    if (saving && !request_->lists(chosen)) chosen += request_->ending;
    focus_name_ = true;
    if (!saving && !source_exists(chosen)) {
        problem_ = "There is no such file.";
    } else if (saving && path_exists(chosen) && std::exchange(to_replace_, chosen) != chosen) {
        problem_ = chosen.filename().string() + " exists. Save again to replace it.";
    } else {
        const auto on_choice = std::move(request_->on_choice);
        close();
        if (is_source_folder(chosen.parent_path()) && !is_folder(chosen)) folder_ = chosen.parent_path();
        on_choice(chosen.lexically_normal());
    }
}

void FileBrowser::draw(Window& window) {
    begin_dialog(request_->title, {px(760), px(540)});
    if (ImGui::Button("Up", {px(44), 0})) enter(folder_.parent_path());
    ImGui::SameLine();
    ImGui::Dummy({line_width(), ImGui::GetFrameHeight()});
    draw_text(last_item_area(), folder_.string(), palette::muted);

    const float height = glm::max(ImGui::GetContentRegionAvail().y - px(72), px(24));
    draw_places(height);
    ImGui::SameLine();
    bool accepted = draw_entries(height);

    ImGui::Dummy({px(130), ImGui::GetFrameHeight()});
    draw_text(last_item_area().inset(px(8), 0), "Name or path", palette::muted);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(line_width());
    if (std::exchange(focus_name_, false)) {
        ImGui::SetWindowFocus();  // ImGui 1.90.1 gives the keyboard only to a field of the focused window
        ImGui::SetKeyboardFocusHere();
    }
    accepted |= edit_line("##name", name_);
    accepted |= window.pressed({GLFW_KEY_ENTER});

    begin_dialog_buttons(2);
    const vec2 buttons = to_vec2(ImGui::GetCursorScreenPos());
    draw_text({{ImGui::GetWindowPos().x, buttons.y}, buttons + vec2(-px(8), px(28))}, problem_, palette::error);
    const bool cancelled = dialog_button("Cancel") || window.pressed({GLFW_KEY_ESCAPE});
    const bool means_folder = request_->takes_folders && name_.empty();
    const char* use_title = is_archive_path(folder_) ? "Use zip" : "Use folder";
    accepted |= dialog_button(!request_->save_as.empty() ? "Save" : means_folder ? use_title : "Open", true);
    end_dialog();
    if (cancelled) return close();
    if (accepted) accept();
}

}  // namespace burnish
