#include "workspace/jobs/contact_sheet.hpp"

#include <algorithm>

#include "content/environment.hpp"
#include "content/materials.hpp"
#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "image/resample.hpp"
#include "scene/staging/framing.hpp"
#include "workspace/jobs/job.hpp"
#include "workspace/outputs/label_font.hpp"

namespace burnish {
namespace {

constexpr Rgba8 sheet_color{30, 31, 34, 255};
constexpr int sheet_gap = 6;      // pixels between pictures
constexpr int one_row_count = 4;  // more pictures than this wrap into a square

// Text grows with the pictures, so that a label of about 40 characters fits, between legible and obtrusive.
constexpr int cell_width_in_font_heights = 22;
constexpr int least_font_height = 13;
constexpr int most_font_height = 48;

std::vector<std::string> every_value(const std::string& option) {
    if (option == "variant") return {"all"};  // until the scene is open
    if (option == "material") return material_presets();
    std::vector<std::string> values;
    if (option == "env") {
        for (const EnvironmentPreset& preset : environment_presets()) values.push_back(preset.name);
        return values;
    }
    values = find_field(settings_fields(), setting_name(option)).choices;
    std::erase(values, "custom");
    if (values.empty()) fail_usage("'all' needs env, material, variant or a setting with choices, not {}", option);
    return values;
}

// A file is known by its name, and a number or a switch needs its option's.
std::string sheet_label(const Assignment& option) {
    if (option.name == "env" || option.name == "material") {
        const Path path = option.value;
        return (path.has_filename() ? path : path.parent_path()).filename().string();
    }
    const bool is_word = option.value.size() > 3 && std::isalpha(static_cast<unsigned char>(option.value[0])) != 0;
    const bool is_name = option.name == "variant" && option.value.find_first_not_of("0123456789") != std::string::npos;
    return (is_word && option.name != "hide") || is_name ? option.value : option.name + " " + option.value;
}

std::vector<std::vector<Assignment>> sheet_cells(const std::vector<SheetAxis>& axes) {
    std::vector<std::vector<Assignment>> cells(1);
    for (const SheetAxis& axis : axes) {
        std::vector<std::vector<Assignment>> crossed;
        for (const std::string& value : axis.values) {
            for (const auto& cell : cells) crossed.emplace_back(cell).push_back({axis.option, value});
        }
        cells = std::move(crossed);
    }
    return cells;
}

SharedFraming frame_cells(const Project& project, const Request& request, std::vector<std::vector<Assignment>> cells,
                          const LoadContext& context) {
    SharedFraming framing;
    StageCache stages;
    for (std::vector<Assignment>& cell : cells) {
        // A material moves nothing, and may be slow to load.
        std::erase_if(cell, [](const Assignment& option) { return option.name == "material"; });
        const Project varied = vary_project(project, request, cell, context);
        if (fills_frame(varied.settings.camera))
            framing.add(*stages.get(varied.scene, varied.settings.pose), varied.settings);
    }
    return framing;
}

}  // namespace

std::vector<SheetAxis> expand_variants(std::vector<SheetAxis> axes, const Scene& scene) {
    for (SheetAxis& axis : axes) {
        if (axis.option != "variant" || axis.values != every_value(axis.option)) continue;
        if (scene.variants.empty()) fail("the input has no variants to make a sheet of");
        axis.values.clear();
        for (const std::string& name : scene.variants) {
            const bool tells_it = !name.empty() && std::ranges::count(scene.variants, name) == 1;
            axis.values.push_back(tells_it ? name : std::to_string(axis.values.size()));
        }
    }
    return axes;
}

SheetAxis parse_sheet_axis(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) fail_usage("sheet takes OPTION=A,B,C, not '{}'", text);
    SheetAxis axis{lower_case(text.substr(0, equals))};
    const std::string list = text.substr(equals + 1);
    for (const std::string_view value : split(list, list.find(';') != std::string::npos ? ';' : ',')) {
        if (!trim(value).empty()) axis.values.emplace_back(trim(value));
    }
    if (lower_case(list) == "all") axis.values = every_value(axis.option);
    if (axis.values.empty()) fail_usage("sheet needs values for {}", axis.option);
    for (const std::string& value : axis.values) preview_settings({.options = {{axis.option, value}}});
    return axis;
}

Image8 render_contact_sheet(Workspace& workspace, const Project& project, const Request& request,
                            const std::vector<SheetAxis>& axes, int columns, const Path& file) {
    const auto cells = sheet_cells(axes);
    const int count = int(cells.size());
    if (columns == 0)
        columns =
            axes.size() > 1 || count <= one_row_count ? int(axes[0].values.size()) : int(std::ceil(std::sqrt(count)));
    columns = std::min(columns, count);

    const ivec2 cell_size{project.settings.picture.width, project.settings.picture.height};
    const int font_height = glm::clamp(cell_size.x / cell_width_in_font_heights, least_font_height, most_font_height);
    const int label_height = 7 * font_height / 4;  // the text and its margins
    const ivec2 pitch = cell_size + ivec2(sheet_gap, label_height);
    const glm::dvec2 size =
        glm::dvec2(pitch) * glm::dvec2(columns, (count + columns - 1) / columns) + double(sheet_gap);
    if (std::max(size.x, size.y) > limits::output_side) {
        fail_usage("the sheet would be {}x{}, over the limit of {} a side", size.x, size.y, limits::output_side);
    }
    require_format_holds(file, size);

    const Monitor monitor = warning_once(workspace.context().monitor);
    std::optional<LabelFont> label_font;
    if (const Path font = installed_font("Regular"); !font.empty()) {
        workspace.project_files()->add(font);
        label_font.emplace(font, float(font_height));
    } else {
        monitor.warn("the sheet has no labels, as the font Inter is not installed");
    }

    const SharedFraming framing = frame_cells(project, request, cells, workspace.context());
    Image8 sheet(size, sheet_color);
    for (int i = 0; i < count; ++i) {
        monitor.progress("Contact sheet", float(i) / float(count));
        Project variant = vary_project(project, request, cells[i], workspace.context());
        warn_of_idle_options(variant.settings.camera, cells[i], monitor);
        variant.settings = framing.applied_to(variant.settings);
        std::vector<std::string> labels;
        for (const Assignment& option : cells[i]) labels.push_back(sheet_label(option));
        Image8 picture = workspace.render_picture(workspace.compose(variant));
        if (picture.size() != cell_size) fail_usage("the pictures of a sheet must all be one size");
        const ivec2 corner = pitch * ivec2(i % columns, i / columns) + sheet_gap;
        place_block(sheet, sheet.size(), corner, std::move(picture));
        if (label_font)
            label_font->draw(sheet, {corner.x, corner.y + cell_size.y, cell_size.x, label_height}, join(labels, ", "));
    }
    return sheet;
}

}  // namespace burnish
