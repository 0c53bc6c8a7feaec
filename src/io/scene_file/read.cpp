#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/json_reader.hpp"
#include "io/models/converted/ifc_elements.hpp"
#include "io/models/obj/encoding.hpp"
#include "io/scene_file/format.hpp"
#include "io/sources/typed_path.hpp"
#include "io/textures/texture_set.hpp"
#include "scene/settings/typed_values.hpp"

namespace burnish {
namespace {

int read_whole_number(const JsonValue& value) {
    return std::get<int>(value.as({.name = value.key(), .min = 0, .max = 1e9, .default_value = 0}));
}

void check_scene_version(const JsonValue& root) {
    const JsonValue version = root["version"];
    if (!version) root.reject("not a Burnish scene: it lacks \"version\": {}", scene_file_version);
    const int number = read_whole_number(version);
    if (number == 0) version.reject("versions start at 1");
    if (number <= scene_file_version) return;
    version.reject("this scene is version {}, from a newer Burnish; this one reads up to version {}", number,
                   scene_file_version);
}

// Gives a loader's complaint the place that asked for the file.
template <class Load>
auto load_at(const JsonValue& place, const Load& load) {
    try {
        return load();
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        place.reject(error.what());
    }
}

class SceneReader {
public:
    SceneReader(const Path& file, const Catalog& catalog, const LoadContext& context)
        : folder_(file.parent_path()), catalog_(catalog), context_(context) {}

    Project read(const JsonValue& root) {
        check_scene_version(root);
        root.allow_keys({"$schema", "version", "inputs", "settings", "materials", "added_materials", "nodes", "lights",
                         "added_lights", "added_objects"});
        read_inputs(root.at("inputs"));
        std::vector<std::pair<JsonValue, int>> objects;
        for (const JsonValue& entry : root["added_objects"].items()) objects.emplace_back(entry, add_object(entry));
        keep_own_choices(root);
        if (const JsonValue settings = root["settings"]) read_settings(settings);
        for (const JsonValue& entry : root["materials"].items()) edit_material(entry);
        for (const JsonValue& entry : root["added_materials"].items()) add_material(entry);
        for (const auto& [entry, node] : objects) {
            if (node >= 0) edit_node(entry, node, {}, {"name", "input", "copy"});
        }
        for (const JsonValue& entry : root["nodes"].items()) edit_node(entry);
        edit_lights(root["lights"].items());
        for (const JsonValue& entry : root["added_lights"].items()) add_light(entry);
        return std::move(project_);
    }

private:
    template <class Owner>
    void read_fields(const JsonValue& entry, const Fields<Owner>& fields, Owner& owner,
                     std::vector<std::string> other_keys = {}) const {
        for (const Field<Owner>& field : fields) other_keys.push_back(field.name);
        entry.allow_keys(other_keys);
        for (const Field<Owner>& field : fields) {
            const JsonValue value = entry[field.name];
            if (!value) continue;
            const bool is_path = field.hint == Hint::file && !value.text().empty();
            field.set(owner, is_path ? typed_name_or_input(value.text(), catalog_.environment_names(), folder_)
                                     : value.as(field));
        }
    }

    // The background may be given as a colour, which sets two fields.
    void read_settings(const JsonValue& entry) {
        Fields<Settings> fields = settings_fields();
        std::erase_if(fields, [](const FieldInfo& field) { return field.name == "background"; });
        read_fields(entry, fields, project_.settings, {"background"});
        // As the options do, unless the file has its own word on what they would change.
        CameraSettings& camera = project_.settings.camera;
        if (entry["eye"] && !entry["use_eye"]) camera.use_eye = true;
        if (camera.use_eye && entry["target"] && !entry["use_target"]) give_way_to("target", camera);
        if (entry["fill"] && !entry["distance"] && !entry["use_target"]) give_way_to("fill", camera);
        if (const JsonValue background = entry["background"]) {
            const std::string text = background.spelling();
            load_at(background, [&] { apply_background(project_.settings, text); });
        }
    }

    // A name, or an object with a name, an index or both. Saved files give both, and outlive changes to the model: the
    // name counts first, and what has gone is -1, with a warning.
    template <class Named>
    int find_named(const JsonValue& reference, const std::vector<Named>& list, std::string_view kind) const {
        const JsonValue name_value = reference.is_text() ? reference : reference["name"];
        const JsonValue index_value = reference.is_text() ? JsonValue() : reference["index"];
        const int index = index_value ? read_whole_number(index_value) : -1;
        const bool in_list = index >= 0 && index < std::ssize(list);
        if (!name_value && in_list) return index;
        if (!name_value) reference.reject("needs the name of a {}, or an index below {}", kind, list.size());

        const std::string_view name = name_value.text();
        if (in_list && as_utf8(list[index].name) == name) return index;
        if (in_list && obj::misread_shift_jis(list[index].name) == name) return index;  // as Burnish 1.0 saved it
        std::vector<std::string> names(list.size());
        std::ranges::transform(list, names.begin(), as_utf8, &Named::name);
        const auto found = std::ranges::find(names, name);
        if (found != names.end() && (!index_value || std::ranges::count(names, name) == 1))
            return int(found - names.begin());
        if (!index_value) name_value.reject("there is no {} '{}'{}", kind, name, suggestion(name, names));
        context_.monitor.warn("the inputs no longer have the {} '{}', so what was set for it is left out", kind, name);
        return -1;
    }

    std::string read_input(const JsonValue& item) const {
        std::string input = typed_name_or_input(item.text(), catalog_.scene_names(), folder_);
        load_at(item, [&] { catalog_.check_input(input); });
        return input;
    }

    // Gives its node, or -1.
    int add_object(const JsonValue& entry) {
        const std::string name(entry["name"].text());
        if (bool(entry["input"]) == bool(entry["copy"])) entry.reject("needs either an input or a node to copy");
        if (project_.scene.nodes.size() > limits::objects)
            entry.reject("the scene has over {} objects", limits::objects);
        if (const JsonValue original = entry["copy"]) {
            const int node = find_named(original, project_.scene.nodes, "node");
            return node < 0 ? -1 : add_copy(project_, node, name);
        }
        const std::string input = read_input(entry["input"]);
        return add_input(project_, input,
                         load_at(entry["input"], [&] { return catalog_.load_inputs({input}, context_).scene; }), name);
    }

    void read_inputs(const JsonValue& list) {
        std::vector<std::string> inputs;
        for (const JsonValue& item : list.items()) inputs.push_back(read_input(item));
        project_ = load_at(list, [&] { return catalog_.load_inputs(inputs, context_); });
    }

    // A file that sets the exposure, a light or the distance by itself gets no guess on top, unless it asks.
    void keep_own_choices(const JsonValue& root) {
        PoseSettings& pose = project_.settings.pose;
        if (root["settings"]["exposure"] || root["lights"]) pose.scale_lights = false;
        if (root["settings"]["distance"]) pose.frame_subject = false;
    }

    Material load_source(const JsonValue& value) {
        const std::string source = typed_name_or_input(value.text(), catalog_.material_names(), folder_);
        if (!source.empty() && !sources_.contains(source)) {
            sources_[source] = load_at(value, [&] { return catalog_.load_material(source, context_); });
        }
        return sources_[source];
    }

    TextureMap read_map(const JsonValue& entry, Slot slot) const {
        if (entry.is_null()) return {};
        TextureMap map;
        if (const JsonValue file = entry.is_text() ? entry : entry["file"]) {
            const Path path = typed_input(file.text(), folder_);
            map = load_at(file, [&] { return load_map(path, slot, context_); });
            if (entry.is_text()) return map;
        } else {
            const int material = find_named(entry.at("material"), project_.loaded->materials, "material");
            const int from = std::get<int>(entry.at("slot").as(choice("slot", "", slot_names())));
            if (material < 0) return {};
            const TextureMap& loaded = project_.loaded->materials[material].maps[from];
            map = {.image = loaded.image, .source = loaded.source, .full = loaded.full};
        }
        read_fields(entry, map_fields(), map, {"file", "material", "slot", "transform"});
        if (const JsonValue transform = entry["transform"])
            std::ranges::copy(transform.numbers(9), &map.transform[0][0]);
        return map;
    }

    void read_material(const JsonValue& entry, Material& material, std::vector<std::string> keys) {
        if (const JsonValue source = entry["source"]) material = load_source(source);
        keys.insert(keys.end(), {"source", "maps"});
        read_fields(entry, material_fields(), material, std::move(keys));
        const JsonValue maps = entry["maps"];
        if (!maps) return;
        const std::vector<std::string> slots = slot_names();
        maps.allow_keys(slots);
        for (std::size_t slot = 0; slot < slot_count; ++slot) {
            if (const JsonValue map = maps[slots[slot]]) material.maps[slot] = read_map(map, Slot(slot));
        }
    }

    void edit_material(const JsonValue& entry) {
        const int index = find_named(entry, project_.loaded->materials, "material");
        if (index < 0) return;
        for (const int each : with_ifc_heirs(*project_.loaded, index)) {
            read_material(entry, project_.scene.materials[each], {"name", "index"});
            project_.scene.materials[each].name = project_.loaded->materials[each].name;  // not its source's
        }
    }

    void add_material(const JsonValue& entry) {
        Material material;
        read_material(entry, material, {"name"});
        material.name = entry.at("name").text();
        if (!added_.emplace(material.name, int(project_.scene.materials.size())).second) {
            entry.at("name").reject("'{}' is added twice", material.name);
        }
        project_.scene.materials.push_back(std::move(material));
    }

    // Text names an added material or, failing that, a preset or a folder. An object refers to one of the inputs'.
    int find_part_material(const JsonValue& value) {
        if (!value.is_text()) return find_named(value, project_.loaded->materials, "material");
        const std::string name(value.text());
        if (!added_.contains(name)) {
            project_.scene.materials.push_back(load_source(value));
            added_[name] = int(project_.scene.materials.size()) - 1;
        }
        return added_[name];
    }

    void edit_node(const JsonValue& entry) {
        const std::vector<int> aliased = find_aliased(entry);
        for (const int index : aliased) edit_node(entry, index, entry["name"].text());
        if (!aliased.empty()) return;
        if (const int index = find_named(entry, project_.scene.nodes, "node"); index >= 0) edit_node(entry, index);
    }

    // The nodes that hold an OBJ file's object, where the entry names that and not one of its groups.
    std::vector<int> find_aliased(const JsonValue& entry) const {
        const std::vector<Node>& nodes = project_.scene.nodes;
        const std::string_view name = entry.is_text() || entry["index"] ? "" : entry["name"].text();
        std::vector<int> found;
        if (name.empty() || std::ranges::count(nodes, name, &Node::name) > 0) return found;
        for (int i = 0; i < std::ssize(nodes); ++i) {
            if (std::ranges::count(nodes[i].parts, name, &Part::alias) > 0) found.push_back(i);
        }
        return found;
    }

    void edit_node(const JsonValue& entry, int index, std::string_view alias = {},
                   std::vector<std::string> keys = {"name", "index"}) {
        Node& node = project_.scene.nodes[index];
        keys.insert(keys.end(), {"rotation", "material", "parts", "hidden_parts"});
        read_fields(entry, node_fields(), node, std::move(keys));
        for (const JsonValue& number : entry["hidden_parts"].items()) {
            const int part = read_whole_number(number);
            if (part < std::ssize(node.parts)) node.parts[part].hidden = true;
            if (part >= std::ssize(node.parts)) context_.monitor.warn("the node '{}' has no part {}", node.name, part);
        }
        if (const JsonValue rotation = entry["rotation"]) {
            std::ranges::copy(rotation.numbers(4), &node.transform.rotation.x);
            if (node.transform.rotation == vec4(0))
                rotation.reject("a rotation is a quaternion x, y, z, w; none is [0, 0, 0, 1]");
        }
        if (const JsonValue value = entry["material"]) {
            const int material = find_part_material(value);
            if (material >= 0 && alias.empty()) use_material(project_.scene, index, material);
            if (material >= 0 && !alias.empty()) use_material(project_.scene, alias, material);
        }
        const std::vector<JsonValue> parts = entry["parts"].items();
        for (std::size_t i = 0; i < std::min(parts.size(), node.parts.size()); ++i) {
            const int material = parts[i].is_null() ? -1 : find_part_material(parts[i]);
            if (material >= 0) give_material(node.parts[i], material);
        }
        // Where objects share a group and a material, a list that has one entry for them all speaks for each.
        const std::vector<Part>& loaded = project_.loaded->nodes[index].parts;
        for (std::size_t i = parts.size(); i < loaded.size() && !parts.empty(); ++i) {
            const auto first =
                std::size_t(std::ranges::find(loaded, loaded[i].material, &Part::material) - loaded.begin());
            if (first < parts.size() && loaded[first].alias != loaded[i].alias)
                node.parts[i].material = node.parts[first].material;
        }
        if (parts.size() > node.parts.size()) {
            context_.monitor.warn("the node '{}' has {} parts, not {}", node.name, node.parts.size(), parts.size());
        }
    }

    void edit_lights(const std::vector<JsonValue>& edits) {
        std::vector<Light>& lights = project_.scene.lights;
        std::vector<bool> removed(lights.size());
        for (const JsonValue& entry : edits) {
            const int index = find_named(entry, lights, "light");
            if (index < 0) continue;
            read_fields(entry, light_fields(), lights[index], {"name", "index", "removed"});
            const JsonValue flag = entry["removed"];
            removed[index] = flag && std::get<bool>(flag.as({.name = "removed", .default_value = false}));
        }
        for (auto i = std::ssize(lights) - 1; i >= 0; --i) {
            if (removed[i]) lights.erase(lights.begin() + i);
        }
    }

    void add_light(const JsonValue& entry) {
        Light& light = project_.scene.lights.emplace_back();
        read_fields(entry, light_fields(), light, {"name", "node"});
        if (const JsonValue name = entry["name"]) light.name = name.text();
        if (const JsonValue node = entry["node"]) light.node = find_named(node, project_.scene.nodes, "node");
    }

    Path folder_;
    const Catalog& catalog_;
    const LoadContext& context_;
    Project project_;
    std::map<std::string, Material> sources_;
    std::map<std::string, int> added_;
};

}  // namespace

Project decode_scene(std::string text, const Path& file, const Catalog& catalog, const LoadContext& context) {
    return SceneReader(file, catalog, context).read(JsonValue::parse(decode_text(std::move(text)), file));
}

}  // namespace burnish
