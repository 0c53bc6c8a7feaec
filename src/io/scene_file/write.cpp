#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "core/files.hpp"
#include "io/scene_file/format.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

class SceneWriter {
public:
    SceneWriter(const Project& project, const Path& file, const Catalog& catalog)
        : project_(project),
          catalog_(catalog),
          scene_(project.scene),
          loaded_(*project.loaded),
          folder_(absolute(file.empty() ? "." : file).parent_path()) {}

    std::string text() {
        root_["version"] = scene_file_version;
        root_["inputs"] = Json::array();
        for (const std::string& input : project_.inputs)
            root_["inputs"].push_back(name_or_path(input, catalog_.scene_names()));
        write_additions();
        // All of them, so that the picture outlives a change of defaults.
        for (const Field<Settings>& setting : settings_fields()) {
            root_["settings"][setting.name] = field_json(setting, project_.settings);
        }
        write_materials();
        write_nodes();
        write_lights();
        return format_json(root_);
    }

private:
    using Json = nlohmann::ordered_json;

    std::string name_or_path(const std::string& text, const std::vector<std::string>& names) const {
        if (text.empty() || std::ranges::count(names, text) > 0) return text;
        // The path as it was spelt is kept, links and all, unless a link would make its ".." lead elsewhere.
        Path path = std::filesystem::absolute(text).lexically_normal().lexically_relative(folder_.lexically_normal());
        std::error_code ignored;
        if (const Path on_disk = file_on_disk(text);
            path_exists(on_disk) && !equivalent(file_on_disk(folder_ / path), on_disk, ignored)) {
            path = relative(Path(text), folder_);
        }
        if (as_utf8(path) != path) fail_in(text, "a scene file can name only files whose paths are UTF-8");
        return std::ranges::count(names, path.string()) > 0 ? "./" + path.string() : path.string();
    }

    template <class Owner>
    Json field_json(const Field<Owner>& field, const Owner& owner) const {
        const Value value = field.get(owner);
        const auto* text = std::get_if<std::string>(&value);
        if (text == nullptr || text->empty()) return value_json(field, value);
        return field.hint == Hint::file ? name_or_path(*text, catalog_.environment_names()) : as_utf8(*text);
    }

    template <class Owner>
    void write_changes(Json& entry, const Fields<Owner>& fields, const Owner& before, const Owner& after) const {
        for (const Field<Owner>& field : fields) {
            if (field.get(before) != field.get(after)) entry[field.name] = field_json(field, after);
        }
    }

    template <class Named>
    static Json reference(const std::vector<Named>& list, std::size_t index) {
        return {{"name", as_utf8(list[index].name)}, {"index", index}};
    }

    static Json floats_json(const float* first, int count) {
        Json list;
        for (int i = 0; i < count; ++i) list.push_back(float_json(first[i]));
        return list;
    }

    // Where among the inputs' own maps this image is: it may have no file, or have been converted on loading.
    Json find_loaded_map(const TextureMap& map) const {
        for (std::size_t material = 0; material < loaded_.materials.size(); ++material) {
            for (std::size_t slot = 0; slot < slot_count; ++slot) {
                if (loaded_.materials[material].maps[slot].image != map.image) continue;
                return {{"material", reference(loaded_.materials, material)}, {"slot", slot_names()[slot]}};
            }
        }
        return nullptr;
    }

    Json map_json(const TextureMap& map) const {
        if (!map) return nullptr;
        Json entry = find_loaded_map(map);
        if (entry.is_null() && map.source.empty()) fail("a map that came from no file cannot be saved");
        if (entry.is_null()) entry["file"] = name_or_path(map.source, {});
        write_changes(entry, map_fields(), TextureMap{}, map);
        if (map.transform != mat3(1)) entry["transform"] = floats_json(&map.transform[0][0], 9);
        return entry.size() == 1 ? entry["file"] : entry;
    }

    // `base` may have been read apart, so images are told by their files.
    static bool same_map(TextureMap base, const TextureMap& map) {
        if (base && map) std::tie(base.image, base.full) = std::tie(map.image, map.full);
        return base == map;
    }

    void write_material(Json& entry, Material base, const Material& material) {
        if (material.source != base.source) base = source_material(entry, material.source);
        write_changes(entry, material_fields(), base, material);
        for (std::size_t slot = 0; slot < slot_count; ++slot) {
            if (!same_map(base.maps[slot], material.maps[slot])) {
                entry["maps"][slot_names()[slot]] = map_json(material.maps[slot]);
            }
        }
    }

    Material source_material(Json& entry, const std::string& source) {
        entry["source"] = name_or_path(source, catalog_.material_names());
        if (source.empty()) return {};
        if (!sources_.contains(source)) {
            try {
                sources_[source] = catalog_.load_material(source, {});
            } catch (const Error&) {
                sources_[source] = {};  // a folder that has gone must not keep the rest from being saved
            }
        }
        return sources_[source];
    }

    void write_additions() {
        for (const auto& [input, original, node] : project_.additions) {
            Json entry = {{"name", as_utf8(loaded_.nodes[node].name)}};
            if (original < 0) entry["input"] = name_or_path(input, catalog_.scene_names());
            if (original >= 0) entry["copy"] = reference(loaded_.nodes, original);
            root_["added_objects"].push_back(std::move(entry));
        }
    }

    void write_materials() {
        for (std::size_t i = 0; i < loaded_.materials.size(); ++i) {
            if (scene_.materials[i] == loaded_.materials[i]) continue;
            Json entry = reference(loaded_.materials, i);
            write_material(entry, loaded_.materials[i], scene_.materials[i]);
            root_["materials"].push_back(std::move(entry));
        }
        for (const Node& node : scene_.nodes) {
            for (const Part& part : node.parts) {
                if (part.material >= std::ssize(loaded_.materials)) added_names_[part.material];
            }
        }
        std::set<std::string> taken;
        for (auto& [index, name] : added_names_) {
            const std::string stem =
                scene_.materials[index].name.empty() ? "material" : as_utf8(scene_.materials[index].name);
            name = stem;
            for (int number = 2; !taken.insert(name).second; ++number) name = fmt::format("{} {}", stem, number);
            Json entry = {{"name", name}};
            write_material(entry, {}, scene_.materials[index]);
            root_["added_materials"].push_back(std::move(entry));
        }
    }

    Json part_json(Part before, const Part& after) const {
        before.hidden = after.hidden;
        if (before == after) return nullptr;
        if (added_names_.contains(after.material)) return added_names_.at(after.material);
        return reference(loaded_.materials, after.material);
    }

    void write_nodes() {
        std::set<int> parents;
        for (const Node& node : loaded_.nodes) parents.insert(node.parent);
        for (std::size_t i = 0; i < loaded_.nodes.size(); ++i) {
            const Node& before = loaded_.nodes[i];
            const Node& node = scene_.nodes[i];
            if (node == before) continue;
            Json entry = reference(loaded_.nodes, i);
            write_changes(entry, node_fields(), before, node);
            if (node.transform.rotation != before.transform.rotation) {
                entry["rotation"] = floats_json(&node.transform.rotation.x, 4);
            }
            Json parts = Json::array();
            for (std::size_t p = 0; p < node.parts.size(); ++p) {
                parts.push_back(part_json(before.parts[p], node.parts[p]));
                if (node.parts[p].hidden) entry["hidden_parts"].push_back(p);
            }
            if (!std::ranges::all_of(parts, &Json::is_null)) {
                const bool whole = parts.size() == 1 && !parents.contains(int(i));
                entry[whole ? "material" : "parts"] = whole ? parts[0] : parts;
            }
            root_["nodes"].push_back(std::move(entry));
        }
    }

    // The inputs' lights that are still there come first, in their order; the rest were added.
    void write_lights() {
        auto light = scene_.lights.begin();
        for (std::size_t i = 0; i < loaded_.lights.size(); ++i) {
            const Light& before = loaded_.lights[i];
            Json entry = reference(loaded_.lights, i);
            if (light != scene_.lights.end() && light->name == before.name && light->node == before.node &&
                light->imported == before.imported) {
                write_changes(entry, light_fields(), before, *light++);
            } else {
                entry["removed"] = true;
            }
            if (entry != reference(loaded_.lights, i)) root_["lights"].push_back(std::move(entry));
        }
        for (; light != scene_.lights.end(); ++light) {
            Json entry = {{"name", as_utf8(light->name)}};
            if (light->node >= 0) entry["node"] = reference(loaded_.nodes, light->node);
            write_changes(entry, light_fields(), Light{}, *light);
            root_["added_lights"].push_back(std::move(entry));
        }
    }

    const Project& project_;
    const Catalog& catalog_;
    const Scene& scene_;
    const Scene& loaded_;
    Path folder_;
    Json root_;
    std::map<int, std::string> added_names_;  // of the added materials that are in use
    std::map<std::string, Material> sources_;
};

}  // namespace

std::string encode_scene(const Project& project, const Path& file, const Catalog& catalog) {
    const Scene& scene = project.scene;
    if (!project.loaded || scene.nodes.size() != project.loaded->nodes.size() ||
        scene.materials.size() < project.loaded->materials.size()) {
        fail("a scene file cannot hold objects that came from no input");
    }
    return SceneWriter(project, file, catalog).text();
}

}  // namespace burnish
