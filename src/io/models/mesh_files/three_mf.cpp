#include <tuple>

#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"
#include "io/models/mesh_files/polygons.hpp"
#include "io/models/mesh_files/three_mf_properties.hpp"
#include "io/models/mesh_files/words.hpp"

// The 3D Manufacturing Format: its core, and its extensions for materials and for production.
namespace burnish::three_mf {
namespace {

double number_of(Element element, const char* name) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (!attribute) fail("a <{}> lacks '{}'", element.name(), name);
    return WordReader(attribute.value()).number();
}

// Twelve numbers: the three axes, and then the translation.
dmat4 transform_of(Element element) {
    dmat4 matrix(1);
    WordReader words(element.attribute("transform").value());
    if (words.done()) return matrix;
    for (int i = 0; i < 12; ++i) matrix[i / 3][i % 3] = words.number();
    if (!std::isfinite(float(glm::length(matrix * dvec4(1))))) fail("a transform is not finite");
    return matrix;
}

double metres_per_unit(Element model) {
    return metres_per(model.attribute("unit").as_string("millimeter"));
}

// Whether a slicer's settings give this key a value other than those.
bool has_unusual(Element owner, const char* key, std::initializer_list<std::string_view> usual) {
    const pugi::xml_attribute value = owner.find_child_by_attribute("metadata", "key", key).attribute("value");
    return value && std::ranges::count(usual, std::string_view(value.value())) == 0;
}

struct Object {
    Element element;
    const Zip::Member* file = nullptr;
    std::optional<std::vector<Part>> parts;  // once its mesh is read
    std::size_t nodes = 0;                   // with all its components, once they are counted
    bool counting = false;
};

struct ModelFile {
    PropertyGroups groups;
    std::map<unsigned, Object> objects;
};

class Reader {
public:
    explicit Reader(std::string_view bytes) : package_(bytes) {}

    Imported read() {
        const Zip::Member& root = package_.root_model();
        const Element model = package_.xml(root);
        imported_.nodes.push_back({.transform = z_up_in_units(metres_per_unit(model))});
        imported_.materials.push_back({.name = "default"});
        read_slicer_settings();
        std::size_t nodes = 0;
        for (const Element item : model.child("build").children("item")) nodes += count_nodes(object_of(item, root));
        check_node_count(nodes);
        for (const Element item : model.child("build").children("item")) place(item, root);
        return std::move(imported_);
    }

private:
    static void check_node_count(std::size_t nodes) {
        if (nodes > limits::objects) fail("more than the limit of {} objects are placed", limits::objects);
    }

    // PrusaSlicer keeps modifiers and blockers among an object's own triangles, and says elsewhere which they are.
    void read_slicer_settings() {
        for (const char* name : {"Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"}) {
            const Zip::Member* settings = package_.find(name);
            for (const Element object : (settings ? package_.xml(*settings) : Element()).children("object")) {
                const auto has_own_filament = [](Element owner) { return has_unusual(owner, "extruder", {"0", "1"}); };
                if (has_own_filament(object) || object.find_child(has_own_filament)) imported_.warn(filaments_left_out);
                for (const Element volume : object.children("volume")) {
                    if (!has_unusual(volume, "volume_type", {"ModelPart"})) continue;
                    unprinted_[object.attribute("id").as_uint()][volume.attribute("lastid").as_uint()] =
                        volume.attribute("firstid").as_uint();
                    imported_.warn(aids_left_out);
                }
            }
        }
    }

    void warn_of_extensions(Element model) {
        for (WordReader prefixes(model.attribute("requiredextensions").value()); !prefixes.done();) {
            const std::string prefix(prefixes.word());
            const std::string name = model.attribute(("xmlns:" + prefix).c_str()).as_string(prefix.c_str());
            if (name.find("/material/") != std::string::npos || name.find("/production/") != std::string::npos)
                continue;
            imported_.warn(fmt::format("it requires the extension {}, which is not supported", name));
        }
    }

    ModelFile& model_file(const Zip::Member& member) {
        const auto [entry, is_new] = files_.try_emplace(&member);
        if (!is_new) return entry->second;
        warn_of_extensions(package_.xml(member));
        const Element resources = package_.xml(member).child("resources");
        entry->second.groups = read_property_groups(resources, package_, imported_);
        for (const Element object : resources.children("object")) {
            entry->second.objects[object.attribute("id").as_uint()] = {object, &member};
        }
        return entry->second;
    }

    // That which an item or a component in `file` refers to.
    Object& object_of(Element reference, const Zip::Member& file) {
        const std::string_view path = attribute_of(reference, "path").value();
        const Zip::Member* member = path.empty() ? &file : package_.find(path);
        if (!member) fail("'{}' is not in the archive", path);
        std::map<unsigned, Object>& objects = model_file(*member).objects;
        const auto found = objects.find(reference.attribute("objectid").as_uint());
        if (found == objects.end()) fail("{} has no object {}", member->name, reference.attribute("objectid").value());
        return found->second;
    }

    // A few components of components can make billions of nodes, so they are counted before any is made.
    std::size_t count_nodes(Object& top) {
        const auto first_component = [](const Object& object) {
            return object.element.child("components").child("component");
        };
        std::vector<std::pair<Object*, Element>> path;  // each object, with its next component
        const auto enter = [&](Object& object) {
            object.counting = true;
            object.nodes = 1;
            path.emplace_back(&object, first_component(object));
        };
        if (top.nodes == 0) enter(top);
        while (!path.empty()) {
            auto& [object, component] = path.back();
            if (!component) {
                object->counting = false;
                path.pop_back();
                continue;
            }
            Object& child = object_of(component, *object->file);
            if (child.counting) fail("object {} is a component of itself", child.element.attribute("id").value());
            if (child.nodes == 0) {
                enter(child);
                continue;
            }
            check_node_count(object->nodes += child.nodes);
            component = component.next_sibling("component");
        }
        return top.nodes;
    }

    void place(Element item, const Zip::Member& root) {
        std::vector<std::tuple<Element, const Zip::Member*, int, int>> pending = {{item, &root, 0, 2}};
        while (!pending.empty()) {
            const auto [reference, file, parent, depth] = pending.back();
            pending.pop_back();
            check_depth_limit(depth);
            Object& object = object_of(reference, *file);
            if (!object.parts) object.parts = read_mesh(object);
            const double scale = metres_per_unit(package_.xml(*object.file)) / metres_per_unit(package_.xml(*file));
            const std::string name = fmt::format("object {}", object.element.attribute("id").as_uint());
            const bool printed = std::string_view(object.element.attribute("type").value()) != "other";
            if (!printed) imported_.warn(aids_left_out);
            imported_.nodes.push_back(
                {.name = object.element.attribute("name").as_string(name.c_str()),
                 .parent = parent,
                 .transform = decompose_matrix(transform_of(reference) * dmat4(glm::dmat3(scale))),
                 .visible = printed,
                 .parts = *object.parts});
            for (Element each = object.element.child("components").last_child(); each; each = each.previous_sibling()) {
                if (std::string_view(each.name()) == "component")
                    pending.emplace_back(each, object.file, int(imported_.nodes.size()) - 1, depth + 1);
            }
        }
    }

    std::vector<Part> read_mesh(const Object& object) {
        const Element mesh = object.element.child("mesh");
        constexpr std::string_view known[] = {"",         "mesh",      "components",  "metadatagroup",
                                              "vertices", "triangles", "trianglesets"};
        for (const Element parent : {object.element, mesh}) {
            for (const Element child : parent) {
                const std::string_view name = local_name(child.name());
                if (std::ranges::count(known, name) == 0) imported_.warn(fmt::format("<{}> is left out", name));
            }
        }
        Polygons polygons{.flat = true};
        for (const Element vertex : mesh.child("vertices").children("vertex")) {
            polygons.positions.push_back({number_of(vertex, "x"), number_of(vertex, "y"), number_of(vertex, "z")});
        }
        const std::map<unsigned, unsigned>& unprinted = unprinted_[object.element.attribute("id").as_uint()];
        unsigned number = 0;
        for (const Element triangle : mesh.child("triangles").children("triangle")) {
            const auto range = unprinted.lower_bound(number);
            if (range == unprinted.end() || range->second > number) read_triangle(triangle, object, polygons);
            ++number;
        }
        if (!polygons.corner_colors.empty()) polygons.corner_colors.resize(polygons.corners.size(), vec3(1));
        if (!polygons.corner_uvs.empty()) polygons.corner_uvs.resize(polygons.corners.size(), vec2(0));
        if (polygons.sizes.empty()) return {};
        std::vector<Part> parts = add_polygons(std::move(polygons), imported_);
        for (const Part& part : parts) {
            if (part.material == 0) imported_.meshes[part.mesh].colors.clear();  // they would make it white
        }
        return parts;
    }

    // A corner's property is its own, or else the first corner's, or else the object's.
    void read_triangle(Element triangle, const Object& object, Polygons& polygons) {
        if (triangle.attribute("paint_color") || triangle.attribute("slic3rpe:mmu_segmentation"))
            imported_.warn(filaments_left_out);
        const pugi::xml_attribute group =
            triangle.attribute("pid") ? triangle.attribute("pid") : object.element.attribute("pid");
        const unsigned first = triangle.attribute("p1").as_uint(object.element.attribute("pindex").as_uint());
        polygons.sizes.push_back(3);
        for (const auto& [vertex, index] : {std::pair("v1", "p1"), {"v2", "p2"}, {"v3", "p3"}}) {
            const Property property =
                group ? find_property(object, group.as_uint(), triangle.attribute(index).as_uint(first)) : Property();
            if (polygons.materials.size() < polygons.sizes.size()) polygons.materials.push_back(property.material);
            if (property.color) {
                polygons.corner_colors.resize(polygons.corners.size(), vec3(1));
                polygons.corner_colors.push_back(*property.color);
            }
            if (property.uv) {
                polygons.corner_uvs.resize(polygons.corners.size(), vec2(0));
                polygons.corner_uvs.push_back(*property.uv);
            }
            polygons.corners.push_back(whole_number(number_of(triangle, vertex)));
        }
    }

    Property find_property(const Object& object, unsigned id, unsigned index) {
        const std::vector<Property>& group = model_file(*object.file).groups[id];
        if (index < group.size()) return group[index];
        imported_.warn(fmt::format("faces that use property group {} are left plain, as it lacks their entries", id));
        return {};
    }

    static constexpr const char* filaments_left_out =
        "the slicer's choice of filaments, painted or by part, is left out";
    static constexpr const char* aids_left_out = "the slicer's modifiers, blockers and negative parts are left out";

    Package package_;
    Imported imported_;
    std::map<const Zip::Member*, ModelFile> files_;
    std::map<unsigned, std::map<unsigned, unsigned>>
        unprinted_;  // by object: from a range's last triangle to its first
};

}  // namespace
}  // namespace burnish::three_mf

namespace burnish {

Scene read_3mf(std::string_view bytes, const Path& file, const LoadContext& context) {
    Imported imported = three_mf::Reader(bytes).read();  // its XML is freed before the meshes are finished
    return finish_import(std::move(imported), file, context);
}

}  // namespace burnish
