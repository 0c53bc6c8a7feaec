#include "viewer/panels/brdf_panel.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "viewer/ui/form.hpp"
#include "viewer/ui/widgets.hpp"

namespace burnish {
namespace {

// The lobe's radius is logarithmic, so that a highlight and the diffuse light beside it both show.
constexpr float lobe_least = 0.01F;
constexpr int lobe_decades = 4;

constexpr ImU32 channel_colors[] = {IM_COL32(240, 110, 100, 255), IM_COL32(120, 205, 125, 255),
                                    IM_COL32(110, 160, 250, 255)};

vec2 from_vertical(float degrees) {
    return {std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees))};
}

Area begin_chart(std::string_view title, float height) {
    ImGui::Dummy({line_width(), height});
    const Area area = last_item_area();
    ImGui::GetWindowDrawList()->AddRectFilled(im(area.min), im(area.max), palette::well, px(6));
    draw_text(Area{area.min, {area.max.x, area.min.y + px(26)}}.inset(px(10), px(10)), title, palette::muted);
    return area;
}

void draw_figure(vec2 place, std::string_view words, float align) {
    const vec2 corner = place - vec2(align * px(60), px(8));
    draw_text({corner, corner + vec2(px(60), px(16))}, words, palette::faint, align);
}

// One curve for each channel, or a single one where the three agree. `place` takes a share of the way along and a
// value.
void draw_curves(const std::vector<vec3>& values, const std::function<vec2(float, float)>& place) {
    const bool grey = std::ranges::all_of(values, [](vec3 v) { return glm::distance(v, vec3(v.g)) <= 0.01F * v.g; });
    for (int channel = grey ? 0 : 2; channel >= 0 && values.size() > 1; --channel) {
        std::vector<ImVec2> points(values.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            points[i] = im(place(float(i) / float(values.size() - 1), values[i][channel]));
        }
        ImGui::GetWindowDrawList()->AddPolyline(points.data(), int(points.size()),
                                                grey ? palette::text : channel_colors[channel], 0, 0.75F * px(2));
    }
}

void draw_lobe(const std::vector<vec3>& lobe, float incidence) {
    const float radius = glm::max(0.5F * line_width() - px(24), 1.0F);
    const Area area = begin_chart("BRDF", radius + px(40));
    const vec2 origin{area.center().x, area.max.y - px(24)};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (int decade = 1; decade <= lobe_decades; ++decade) {
        const float ring = radius * float(decade) / lobe_decades;
        list.PathArcTo(im(origin), ring, pi, 2 * pi, 48);
        list.PathStroke(palette::control, 0, px(1));
        draw_figure(origin + vec2(ring, px(12)), fmt::format("{:.3g}", lobe_least * std::pow(10.0F, decade)), 0.5F);
    }
    for (int degrees = -90; degrees <= 90; degrees += 30) {
        list.AddLine(im(origin), im(origin + radius * from_vertical(float(degrees))), palette::control, px(1));
    }
    const vec2 source = origin + radius * from_vertical(-incidence);
    list.AddLine(im(source), im(origin), palette::accent, px(1));
    list.AddCircleFilled(im(source), px(4), palette::accent);
    draw_curves(lobe, [&](float along, float f) {
        const float reach = f > lobe_least ? saturate(std::log10(f / lobe_least) / lobe_decades) : 0;
        return origin + radius * reach * from_vertical(180 * along - 90);
    });
}

void draw_albedo(const std::vector<vec3>& albedo) {
    const Area area = begin_chart("Albedo against view angle", px(140));
    const Area graph{area.min + vec2(px(34), px(34)), area.max - vec2(px(20), px(24))};
    // The classic models can give back more than they receive.
    float top = 1;
    for (const vec3 value : albedo) top = glm::max(top, glm::min(std::ceil(max_component(value) - 0.02F), 4.0F));
    const auto place = [&](float along, float value) {
        return graph.min + graph.size() * vec2(along, 1 - saturate(value / top));
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const float value : {0.0F, 0.5F * top, top}) {
        list.AddLine(im(place(0, value)), im(place(1, value)), palette::control, px(1));
        draw_figure(place(0, value) - vec2(px(6), 0), fmt::format("{:g}", value), 1);
    }
    for (int degrees = 0; degrees <= 90; degrees += 30) {
        const float along = float(degrees) / 90;
        list.AddLine(im(place(along, 0)), im(place(along, top)), palette::control, px(1));
        draw_figure(place(along, 0) + vec2(0, px(12)), fmt::format("{}°", degrees), 0.5F);
    }
    draw_curves(albedo, place);
}

}  // namespace

void BrdfPanel::draw(const Material& material, const Shading& shading) {
    edit_value({"incidence", "Degrees between the light and the normal", 0, 89}, incidence_);
    Notices none;
    tasks_.finish(none);
    if (const Subject subject{material, shading, incidence_}; subject != subject_ && !tasks_.progress()) {
        subject_ = subject;
        if (!plotter_) plotter_.emplace(WorkerContext::Draws::brief);
        tasks_.start(
            "plot", "", [=, this, &tool = *plotter_, degrees = incidence_](const Monitor&) -> Tasks::Completion {
                try {
                    return [this, plot = tool.use(
                                      [&](BrdfPlotter& plotter) { return plotter.plot(material, shading, degrees); })] {
                        plot_ = plot;
                        problem_.clear();
                    };
                } catch (const Error& error) {
                    return [this, problem = std::string(error.what())] { problem_ = problem; };
                }
            });
    }
    if (!problem_.empty()) return paragraph(problem_);
    draw_lobe(plot_.lobe, incidence_);
    draw_albedo(plot_.albedo);
}

}  // namespace burnish
