#include <algorithm>

#include "core/text.hpp"
#include "io/json_reader.hpp"
#include "io/scene_file/format.hpp"
#include "io/textures/texture_set.hpp"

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
                         "added_lights"});
        read_inputs(root.at("inputs"));
        if (const JsonValue settings = root["settings"]) read_fields(settings, settings_fields(), project_.settings);
        for (const JsonValue& entry : root["materials"].items()) edit_material(entry);
        for (const JsonValue& entry : root["added_materials"].items()) add_material(entry);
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
            field.set(owner, is_path ? resolve_name_or_path(value.text(), folder_, catalog_.environment_names())
                                     : value.as(field));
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
        std::vector<std::string> names(list.size());
        std::ranges::transform(list, names.begin(), as_utf8, &Named::name);
        const auto found = std::ranges::find(names, name);
        if (found != names.end() && (!index_value || std::ranges::count(names, name) == 1))
            return int(found - names.begin());
        if (!index_value) name_value.reject("there is no {} '{}'{}", kind, name, suggestion(name, names));
        context_.monitor.warn("the inputs no longer have the {} '{}', so what was set for it is left out", kind, name);
        return -1;
    }

    void read_inputs(const JsonValue& list) {
        std::vector<std::string> inputs;
        for (const JsonValue& item : list.items()) {
            inputs.push_back(resolve_name_or_path(item.text(), folder_, catalog_.scene_names()));
            load_at(item, [&] { catalog_.check_input(inputs.back()); });
        }
        project_ = load_at(list, [&] { return catalog_.load_inputs(inputs, context_); });
    }

    Material load_source(const JsonValue& value) {
        const std::string source = resolve_name_or_path(value.text(), folder_, catalog_.material_names());
        if (!source.empty() && !sources_.contains(source)) {
            sources_[source] = load_at(value, [&] { return catalog_.load_material(source, context_); });
        }
        return sources_[source];
    }

    TextureMap read_map(const JsonValue& entry, Slot slot) const {
        if (entry.is_null()) return {};
        TextureMap map;
        if (const JsonValue file = entry.is_text() ? entry : entry["file"]) {
            const Path path = folder_ / file.text();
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
        if (index >= 0) read_material(entry, project_.scene.materials[index], {"name", "index"});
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
        const int index = find_named(entry, project_.scene.nodes, "node");
        if (index < 0) return;
        Node& node = project_.scene.nodes[index];
        read_fields(entry, node_fields(), node, {"name", "index", "rotation", "material", "parts"});
        if (const JsonValue rotation = entry["rotation"]) {
            std::ranges::copy(rotation.numbers(4), &node.transform.rotation.x);
            if (node.transform.rotation == vec4(0))
                rotation.reject("a rotation is a quaternion x, y, z, w; none is [0, 0, 0, 1]");
        }
        if (const JsonValue value = entry["material"]) {
            if (const int material = find_part_material(value); material >= 0)
                use_material(project_.scene, index, material);
        }
        const std::vector<JsonValue> parts = entry["parts"].items();
        for (std::size_t i = 0; i < std::min(parts.size(), node.parts.size()); ++i) {
            const int material = parts[i].is_null() ? -1 : find_part_material(parts[i]);
            if (material >= 0) node.parts[i] = {node.parts[i].mesh, material};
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
