#include <algorithm>

#include "image/color.hpp"
#include "render/passes/debug/inspect_pass.hpp"
#include "viewer/commands.hpp"
#include "viewer/edits.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/viewport/handle_overlay.hpp"
#include "viewer/viewport/light_handles.hpp"

namespace burnish {
namespace {

constexpr double noticed_seconds = 0.2;  // a shorter wait needs no sign
constexpr std::size_t most_problems_shown = 4;
constexpr std::size_t longest_problem_shown = 900;

// Over a dark edge, so that it shows on any picture.
void draw_stage_line(const Lens& lens, vec3 from, vec3 to, ImU32 color) {
    const std::optional<vec2> a = lens.to_window(from);
    const std::optional<vec2> b = lens.to_window(to);
    if (!a || !b) return;
    ImGui::GetWindowDrawList()->AddLine(im(*a), im(*b), IM_COL32(0, 0, 0, 130), px(3));
    ImGui::GetWindowDrawList()->AddLine(im(*a), im(*b), color, 0.8F * px(2));
}

// `pivot` is the point of the tag that lies at `place`.
void draw_tag(vec2 place, vec2 pivot, const std::string& words) {
    const vec2 size{glm::min(ImGui::CalcTextSize(words.c_str()).x + px(20), px(520)), px(26)};
    const vec2 corner = glm::floor(place - pivot * size);
    ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size), palette::well, px(6));
    draw_text(Area{corner, corner + size}.inset(px(8), px(8)), words, palette::text, 0.5F);
}

void draw_selection(const Bounds& bounds, const Lens& lens) {
    for (int corner = 0; corner < 8 && !bounds.empty(); ++corner) {
        for (const int axis : {1, 2, 4}) {
            const vec3 from = bounds.corner(corner);
            draw_stage_line(lens, from, glm::mix(from, bounds.corner(corner ^ axis), 0.18F), palette::accent);
        }
    }
}

void draw_cone(const Lens& lens, vec3 apex, vec3 aim, float degrees) {
    constexpr int sides = 32;
    const mat3 frame = frame_about(unit_or(aim - apex, vec3(0, -1, 0))) * glm::distance(apex, aim);
    const auto rim = [&](int i) {
        const float around = 2 * pi * float(i) / sides;
        const float off = glm::radians(degrees);
        return apex + frame * vec3(std::sin(off) * vec2(std::cos(around), std::sin(around)), std::cos(off));
    };
    for (int i = 0; i < sides; ++i) {
        draw_stage_line(lens, rim(i), rim(i + 1), palette::text);
        if (i % (sides / 4) == 0) draw_stage_line(lens, apex, rim(i), palette::text);
    }
}

void draw_light_handle(App& app, const Lens& lens, int index) {
    const Light& light = app.scene().lights[index];
    const LightHandle handle = find_light_handle(app.document.shot(), light);
    const bool selected = index == app.document.selected_light;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (selected && handle.aim) {
        if (light.type == LightType::spot) draw_cone(lens, handle.position, *handle.aim, light.outer_angle);
        draw_stage_line(lens, handle.position, *handle.aim, palette::accent);
        if (const auto tip = lens.to_window(*handle.aim)) list.AddCircleFilled(im(*tip), px(5), palette::accent);
    }
    const std::optional<vec2> place = lens.to_window(handle.position);
    if (!place) return;
    const vec3 color = light.enabled ? linear_to_srgb(light.color) : vec3(0.3F);
    list.AddCircleFilled(im(*place), px(11), palette::shade);
    list.AddCircle(im(*place), px(10), selected ? palette::accent : palette::text, 0, px(selected ? 2 : 1));
    list.AddCircleFilled(im(*place), px(5), ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, 1}));
    if (selected) draw_tag(*place - vec2(0, px(16)), {0.5F, 1}, light_title(app.scene(), index));
}

void draw_divider(const Settings& settings, const Area& picture) {
    const float x = std::round(glm::mix(picture.min.x, picture.max.x, settings.split.position));
    const vec2 knob{x, picture.center().y};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({x - px(1), picture.min.y}, {x + px(1), picture.max.y}, palette::text);
    list.AddRectFilled(im(knob - vec2(px(5), px(20))), im(knob + vec2(px(5), px(20))), palette::text, px(5));
    const std::vector<std::string>& models = find_field(shading_fields(), "shading").choices;
    const float y = picture.max.y - px(12);
    draw_tag({x - px(10), y}, {1, 1}, choice_title(models[int(settings.shading.model)]));
    draw_tag({x + px(10), y}, {0, 1}, choice_title(models[int(settings.split.shading.model)]));
}

void draw_view_tag(App& app, const Area& picture) {
    const View view = app.settings().view.kind;
    if (view == View::final) return;
    std::string words = choice_title(find_field(settings_fields(), "view").choices[int(view)]);
    if (view == View::error) {
        const std::optional<Difference>& error = app.canvas.frame().error;
        if (!error) {
            words = "Error: tracing the reference";
        } else if (error->blocks == 0) {
            words = "Error: nothing opaque to compare";
        } else {
            words =
                fmt::format("Error {:.2f} levels, against {} paths a pixel", error->mean, app.canvas.status().samples);
        }
    }
    draw_tag({picture.center().x, picture.min.y + px(12)}, {0.5F, 0}, words);
}

void draw_progress(const Tasks::Progress& progress, const Area& picture) {
    const vec2 size{px(300), px(48)};
    const vec2 corner = glm::floor(vec2(picture.center().x - 0.5F * size.x, picture.max.y - size.y - px(24)));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(corner), im(corner + size), palette::well, px(8));
    draw_text(Area{corner, corner + vec2(size.x, px(34))}.inset(px(14), px(14)), progress.title, palette::text);
    draw_progress_bar({corner + vec2(px(14), px(34)), corner + vec2(size.x - px(14), px(38))}, progress.fraction);
}

void draw_problem(std::string_view title, std::string_view message, ImU32 color) {
    text(title, color);
    paragraph(message.substr(0, longest_problem_shown), palette::text);
}

void draw_problems(App& app, const Area& picture) {
    std::vector<Notices::Problem>& problems = app.document.notices.problems;
    const std::string& shader_error = app.canvas.frame().shader_error;
    if (problems.empty() && shader_error.empty()) return;

    ImGui::SetNextWindowPos({picture.min.x + px(14), picture.max.y - px(14)}, ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSize({glm::clamp(picture.size().x - px(28), px(100), px(520)), 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(8));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, palette::well);
    ImGui::Begin("problems", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    if (!shader_error.empty()) draw_problem("The custom BRDF does not compile", shader_error, palette::error);
    for (std::size_t i = 0; i < std::min(problems.size(), most_problems_shown); ++i) {
        const bool is_error = problems[i].is_error;
        draw_problem(is_error ? "Error" : "Warning", problems[i].text, is_error ? palette::error : palette::accent);
    }
    if (problems.size() > most_problems_shown) {
        text(fmt::format("and {} more, on standard error", problems.size() - most_problems_shown), palette::muted);
    }
    if (!problems.empty()) {
        ImGui::SetCursorPos({ImGui::GetWindowWidth() - px(30), px(6)});
        if (cross_button("dismiss")) problems.clear();
    }
    ImGui::End();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
}

}  // namespace

void draw_overlays(App& app, const Area& picture) {
    const Lens lens(app.document.shot(), picture);
    begin_region("picture", picture, vec2(0));
    if (const UiTexture* texture = app.canvas.texture()) {
        const vec2 scale = to_vec2(ImGui::GetIO().DisplayFramebufferScale);  // so that texels fall on pixels
        const vec2 corner = glm::round(picture.min * scale);
        const vec2 end = corner + vec2(app.document.shot().size());
        ImGui::GetBackgroundDrawList()->AddImage(texture->id(), im(corner / scale), im(end / scale));
    }
    if (app.document.progress() || app.canvas.seconds_waited() > noticed_seconds)
        draw_busy_bar({picture.min, {picture.max.x, picture.min.y + px(4)}});
    if (!shows_map(app.settings().view.kind)) {
        draw_selection(selection_bounds(app.document), lens);
        draw_node_handles(app, picture);
        for (int i = 0; has_light_handles(app) && i < int(app.scene().lights.size()); ++i)
            draw_light_handle(app, lens, i);
        if (app.settings().split.enabled) draw_divider(app.settings(), picture);
    }
    draw_view_tag(app, picture);
    if (const auto progress = app.document.progress()) {
        draw_progress(*progress, picture);
    } else if (app.document.projects_opened() == 0) {
        draw_tag(picture.center(), vec2(0.5F), "Drop a model here, or press Ctrl+O");
    }
    ImGui::End();
    draw_handle_modes(app, picture);
    draw_problems(app, picture);
}

}  // namespace burnish
