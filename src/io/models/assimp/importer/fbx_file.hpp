#pragma once

#include <map>

#include "io/models/assimp/importer/fbx_records.hpp"
#include "io/models/imported.hpp"

// Assimp reads an FBX file's meshes, classic materials, textures, lights and cameras. It gets transforms, takes and
// physical materials wrong or not at all, so those are read from the file's own objects.
namespace burnish::fbx {

struct Object;

struct Link {
    Object* object;
    std::string property;  // of the link's destination, if it leads to one
    Record* record;
};

struct Object {
    Record* record = nullptr;
    const Record* defaults = nullptr;
    std::string name;
    std::vector<Link> sources;  // the objects connected to this one, in the file's order
    std::vector<Link> targets;

    const std::string& kind() const { return record->name; }
    const std::string& subclass() const { return record->at(2).bytes; }
    std::vector<Object*> sources_of(std::string_view wanted_kind) const;

    // Null where neither it nor its template has one.
    const Record* property(std::string_view key) const;
    double number(std::string_view key, double fallback) const;
    dvec3 vector(std::string_view key, dvec3 fallback) const;
};

constexpr std::size_t first_value = 4;  // of a property, after its name, two types and flags

class File {
public:
    // Rewrites the bytes for Assimp, and warns of what neither of us reads.
    File(std::string& bytes, Imported& imported);
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    // The node, material or blend shape to which Assimp gave this name. An empty one where there is none.
    const Object& named(std::string_view name) const;

    const Record& root() const { return root_; }
    const std::vector<Object*>& objects() const { return in_order_; }
    std::string generator() const;

private:
    void index_objects();
    void part_instances();

    Record root_;
    std::map<std::int64_t, Object> objects_;
    std::vector<Object*> in_order_;
};

// Hands the maps of Maya's and 3ds Max's physical materials to properties that Assimp knows.
void relink_maps(Object& material);

// Replaces the values that Assimp took from Phong's terms, if the material is a physical one.
void read_physical(const Object& material, ClassicMaterial& classic, Imported& imported);

// `models` has an object for each of the nodes.
void place_nodes(const std::vector<const Object*>& models, Imported& imported);

// From a node's mesh to the space of a bone that moves it, as they were bound.
dmat4 inverse_bind(const Object& model, const Object& bone);

// `shapes` has each node's blend shapes.
void import_takes(const File& file, const std::vector<const Object*>& models,
                  const std::vector<std::vector<const Object*>>& shapes, Imported& imported);

}  // namespace burnish::fbx
