#include <nlohmann/json.hpp>
#include <set>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "content/describe_images.hpp"
#include "content/named_edits.hpp"
#include "content/project.hpp"
#include "core/text.hpp"
#include "scene/staging/guesses.hpp"
#include "scene/staging/stage.hpp"

namespace burnish {
namespace {

using Facts = nlohmann::ordered_json;

// With the digits that a float has, not those of the double that it would widen to.
double short_number(float value) {
    return std::strtod(fmt::format("{}", value).c_str(), nullptr);
}

Facts triple(vec3 v, dvec3 origin = dvec3(0)) {
    return {origin.x + short_number(v.x), origin.y + short_number(v.y), origin.z + short_number(v.z)};
}

template <class Item>
Facts names_of(const std::vector<Item>& items) {
    Facts names = Facts::array();
    for (const Item& item : items) names.push_back(item.name);
    return names;
}

void describe_geometry(Facts& facts, const Scene& scene) {
    std::size_t vertices = 0;
    std::size_t elements[3] = {};
    const std::vector<bool> absent = mark_absent(scene, -1);
    for (std::size_t i = 0; i < absent.size(); ++i) {
        if (absent[i]) continue;
        for (const Part& part : scene.nodes[i].parts) {
            const Mesh& mesh = *scene.meshes[part.mesh];
            vertices += mesh.positions.size();
            elements[int(mesh.topology)] += mesh.indices.size() / corner_count(mesh.topology);
        }
    }
    facts["triangles"] = elements[int(Topology::triangles)];
    facts["lines"] = elements[int(Topology::lines)];
    facts["points"] = elements[int(Topology::points)];
    facts["vertices"] = vertices;
    facts["nodes"] = scene.nodes.size();
    facts["meshes"] = scene.meshes.size();
    facts["skins"] = scene.skins.size();
}

std::size_t count_textures(const Scene& scene) {
    std::set<const Image8*> images;
    for (const Material& material : scene.materials) {
        for (const TextureMap& map : material.maps) {
            if (map) images.insert(map.image.get());
        }
    }
    return images.size();
}

Facts describe_project(const Project& project, std::string_view type, const Monitor& monitor) {
    const Scene& scene = project.scene;
    for (const std::string& note : guess_notes(scene)) monitor.warn("{}", note);
    Facts facts{{"type", type}};
    describe_geometry(facts, scene);
    facts["materials"] = scene.materials.size();
    facts["textures"] = count_textures(scene);
    facts["lights"] = scene.lights.size();
    facts["cameras"] = scene.cameras.size();

    const Stage stage = stage_scene(scene, project.settings.pose);
    if (!stage.whole.empty()) {
        facts["bounds"] = {{"min", triple(stage.whole.min, stage.origin)},
                           {"max", triple(stage.whole.max, stage.origin)},
                           {"size", triple(stage.whole.size())}};
    }
    facts["animations"] = Facts::array();
    for (const auto& animation : scene.animations) {
        facts["animations"].push_back({{"name", animation->name}, {"seconds", short_number(animation->duration)}});
    }
    facts["variants"] = scene.variants;
    facts["object_names"] = object_names(scene);
    facts["material_names"] = names_of(scene.materials);
    facts["light_names"] = names_of(scene.lights);
    facts["camera_names"] = names_of(scene.cameras);
    return facts;
}

Facts describe_input(const std::string& input, const LoadContext& context) {
    const InputKind kind = classify_input(input);
    if (kind == InputKind::environment) return Facts::parse(describe_environment_json(input, context));
    if (kind == InputKind::texture_folder) return Facts::parse(describe_texture_set_json(input, context));
    if (kind != InputKind::model) return describe_project(open_project({input}, context), "scene", context.monitor);
    const Path model = model_file_of(input, context);
    Facts facts = describe_project(open_project({model.string()}, context), "model", context.monitor);
    if (model != input) facts["file"] = model.string();
    return facts;
}

// Names come from strangers' files, so their control characters do not reach the terminal.
std::string plain_text(const Facts& value) {
    std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' || c == 127; }, ' ');
    return text;
}

// One fact a line, with what is nested indented. Empty lists and names are left out.
void add_fact_lines(const Facts& facts, const std::string& indent, std::vector<std::string>& lines) {
    for (const auto& [key, value] : facts.items()) {
        std::string label = indent + plain_text(key) + ":";
        if (indent.empty()) std::ranges::replace(label, '_', ' ');
        if (value.empty()) continue;
        if (value.is_object() || (value.is_array() && value.front().is_structured())) {
            lines.push_back(label);
            add_fact_lines(value, indent + "  ", lines);
            continue;
        }
        std::vector<std::string> items;
        for (const Facts& item : value) items.push_back(plain_text(item));
        std::erase(items, "");
        if (!items.empty()) lines.push_back(fmt::format("{:<19} {}", label, join(items, ", ")));
    }
}

ExitStatus run_info(const Arguments& arguments) {
    const Facts facts = describe_input(typed_input_name(arguments.operands[0]), arguments.context());
    if (arguments.has("json")) {
        print_result(facts.dump(-1, ' ', false, Facts::error_handler_t::replace));
    } else {
        std::vector<std::string> lines;
        add_fact_lines(facts, "", lines);
        print_result(join(lines, "\n"));
    }
    return exit_done;
}

}  // namespace

Command info_command() {
    return {.name = "info",
            .summary = "Describe a model, scene, panorama, folder or zip",
            .operands = "INPUT",
            .min_operands = 1,
            .max_operands = 1,
            .options = {{.name = "json", .help = "Print one JSON object"}, confine_option()},
            .run = run_info};
}

}  // namespace burnish
