#include "io/models/assimp/importer/fbx_file.hpp"

#include <algorithm>
#include <charconv>
#include <iterator>

#include "core/bytes.hpp"
#include "core/text.hpp"
#include "io/models/assimp/importer/notes.hpp"

namespace burnish::fbx {
namespace {

// Text has CLASS::NAME, and the binary form NAME, this, and CLASS.
constexpr std::string_view before_class("\0\1", 2);

std::string name_in(const std::string& text) {
    if (const std::size_t end = text.find(before_class); end != std::string::npos) return text.substr(0, end);
    return text.find("::") == std::string::npos ? text : text.substr(text.find("::") + 2);
}

// Ends the name that Assimp will see with the number by which File::named() finds `owner`.
void tag_name(Object& object, const Object& owner) {
    std::string& text = object.record->values.at(1).bytes;
    text.insert(std::min(text.find(before_class), text.size()),
                fmt::format("{}{}", assimp::unique_tag, owner.record->at(0).whole()));
}

// Of a channel's shapes, the last is the whole of it.
void prepare_channel(Object& channel, Imported& imported) {
    tag_name(channel, channel);
    const Link* last = nullptr;
    for (const Link& link : channel.sources) {
        if (link.object->kind() != "Geometry") continue;
        if (last) imported.warn("in-between blend shapes are left out");
        if (last) last->record->omitted = true;
        last = &link;
    }
    if (last) tag_name(*last->object, channel);
}

void warn_of_unread(const Object& object, Imported& imported) {
    const std::string& subclass = object.subclass();
    const auto is_other_than = [&](std::initializer_list<std::string_view> read) {
        return std::ranges::count(read, subclass) == 0;
    };
    if (object.kind() == "Geometry" && is_other_than({"Mesh", "Shape", "Line"}))
        imported.warn(fmt::format("{} geometry is left out; export it as polygons", decode_text(subclass)));
    if (object.kind() == "Constraint" ||
        (object.kind() == "Deformer" && is_other_than({"Skin", "Cluster", "BlendShape", "BlendShapeChannel"})))
        imported.warn(fmt::format("the {} '{}' is left out; export what it does baked", lower_case(object.kind()),
                                  decode_text(subclass)));

    const Record& record = *object.record;
    const std::string& skinning = record["SkinningType"].at(0).bytes;
    if (skinning == "DualQuaternion" || skinning == "Blend")
        imported.warn("dual-quaternion skinning is left out: bones are blended linearly, so joints may look thinner");
    if (record["Smoothness"].at(0).number() > 0) imported.warn("subdivision is left out; export the smoothed mesh");
    if (std::ranges::count(record["LayerElementHole"]["Hole"].at(0).numbers(), 1) > 0)
        imported.warn("faces that are marked as holes are drawn");
    if (object.number("CameraProjectionType", 0) == 1) imported.warn("orthographic cameras are given a perspective");
    if (std::ranges::count(object.sources, "LookAtProperty", &Link::property) > 0)
        imported.warn("aiming at a target is left out, so a camera or a light may point elsewhere");
}

}  // namespace

std::vector<Object*> Object::sources_of(std::string_view wanted_kind) const {
    std::vector<Object*> found;
    for (const Link& link : sources) {
        if (link.object->kind() == wanted_kind) found.push_back(link.object);
    }
    return found;
}

const Record* Object::property(std::string_view key) const {
    for (const Record* owner : {static_cast<const Record*>(record), defaults}) {
        if (!owner) continue;
        for (const Record& each : (*owner)["Properties70"].children) {
            if (each.at(0).bytes == key) return &each;
        }
    }
    return nullptr;
}

double Object::number(std::string_view key, double fallback) const {
    return vector(key, dvec3(fallback)).x;
}

dvec3 Object::vector(std::string_view key, dvec3 fallback) const {
    const Record* found = property(key);
    if (!found) return fallback;
    const auto part = [&](std::size_t i) { return found->at(first_value + i).number(); };
    const dvec3 value(part(0), part(1), part(2));
    return std::isfinite(glm::length(value)) ? value : fallback;
}

File::File(std::string& bytes, Imported& imported) : root_(parse_records(bytes)) {
    constexpr int oldest_version = 7100;
    const std::int64_t version = root_["FBXHeaderExtension"]["FBXVersion"].at(0).whole();
    if (version == 0) fail("not an FBX file: it states no version");
    if (version < oldest_version)
        fail("FBX {}.{} is not supported; export it as FBX 2011 or later, or as glTF", version / 1000,
             version / 100 % 10);
    index_objects();
    part_instances();
    for (Object* object : in_order_) {
        warn_of_unread(*object, imported);
        if (object->kind() == "Model" || object->kind() == "Material") tag_name(*object, *object);
        object->record->omitted = object->kind().starts_with("Animation");  // Assimp reads takes though told not to
        if (object->kind() == "Material") relink_maps(*object);
        if (object->subclass() == "BlendShapeChannel") prepare_channel(*object, imported);
    }
    bytes = write_records(root_, is_binary(bytes));
}

// Assimp gives every instance of a mesh the materials of the first. So the mesh is copied for each other set of them.
void File::part_instances() {
    std::vector<Record> copies;
    std::int64_t free_id = 0;
    for (const Object* mesh : in_order_) {
        if (mesh->kind() != "Geometry" || !mesh->sources.empty()) continue;
        std::map<std::vector<Object*>, Value> ids;
        for (const Link& link : mesh->targets) {
            const auto [entry, is_new] = ids.try_emplace(link.object->sources_of("Material"), mesh->record->at(0));
            Value& id = entry->second;
            if (is_new && ids.size() > 1) {
                while (objects_.contains(++free_id)) continue;
                id = {id.type == 'T' ? 'T' : 'L', id.type == 'T' ? std::to_string(free_id) : ""};
                if (id.type == 'L') append_numbers<std::int64_t>(id.bytes, free_id);
                copies.emplace_back(*mesh->record).values[0] = id;
            }
            link.record->values.at(1) = id;
        }
    }
    if (copies.empty()) return;
    std::ranges::move(copies,
                      std::back_inserter(std::ranges::find(root_.children, "Objects", &Record::name)->children));
    index_objects();
}

void File::index_objects() {
    objects_.clear();
    in_order_.clear();
    std::map<std::string, const Record*> templates;
    for (const Record& type : root_["Definitions"].children) templates[type.at(0).bytes] = &type["PropertyTemplate"];
    for (Record& section : root_.children) {
        for (Record& record : section.children) {
            if (section.name == "Objects" && record.values.size() > 1) {
                const auto [entry, is_new] = objects_.try_emplace(record.at(0).whole());
                entry->second = {&record, templates[record.name], name_in(record.at(1).bytes)};
                if (is_new) in_order_.push_back(&entry->second);
            } else if (section.name == "Connections") {
                const auto source = objects_.find(record.at(1).whole());
                const auto target = objects_.find(record.at(2).whole());
                if (source == objects_.end() || target == objects_.end()) continue;
                target->second.sources.push_back({&source->second, record.at(3).bytes, &record});
                source->second.targets.push_back({&target->second, record.at(3).bytes, &record});
            }
        }
    }
}

const Object& File::named(std::string_view name) const {
    static Record nothing;
    static const Object none{&nothing};
    const std::size_t tag = name.rfind(assimp::unique_tag);
    if (tag == std::string_view::npos) return none;
    std::int64_t id = 0;
    std::from_chars(name.data() + tag + assimp::unique_tag.size(), name.data() + name.size(), id);
    return objects_.contains(id) ? objects_.at(id) : none;
}

std::string File::generator() const {
    const Record& header = root_["FBXHeaderExtension"];
    const Record* program = Object{.defaults = &header["SceneInfo"]}.property("LastSaved|ApplicationName");
    return header["Creator"].at(0).bytes + ' ' + (program ? program->at(first_value).bytes : "");
}

}  // namespace burnish::fbx
