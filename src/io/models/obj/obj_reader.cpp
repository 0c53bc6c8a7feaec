#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "core/text.hpp"
#include "io/models/formats.hpp"
#include "io/models/guesses.hpp"
#include "io/models/obj/encoding.hpp"
#include "io/models/obj/obj_file.hpp"
#include "io/models/obj/statements.hpp"
#include "io/models/references.hpp"
#include "io/sources/sources.hpp"

namespace burnish::obj {
namespace {

using Library = std::map<std::string, ClassicMaterial>;

// An mtllib statement is one name with spaces in it, or several names. Where it finds nothing, the pair of files was
// probably renamed.
std::vector<Path> library_files(const Path& model, std::string_view statement) {
    const Path whole = find_referenced_file(model.parent_path(), statement);
    if (is_source_file(whole)) return {whole};
    std::vector<Path> files;
    std::string name;
    for (const std::string_view word : words_of(statement)) {
        name.append(name.empty() ? "" : " ").append(word);
        if (name.ends_with('\\')) name.pop_back();  // an escaped space
        if (!lower_case(word).ends_with(".mtl") && !lower_case(word).ends_with(".mtl\"")) continue;
        files.push_back(find_referenced_file(model.parent_path(), std::exchange(name, {})));
    }
    if (std::ranges::any_of(files, is_source_file)) return files;
    const Path namesake = Path(model).replace_extension(".mtl");
    return {is_source_file(namesake) ? namesake : whole};
}

// Gives whether the file could be read.
bool read_library(const Path& file, const Path& model, const LoadContext& context, Library& library) {
    std::string text;
    try {
        text = decode_statements(context.read(file));
    } catch (const Error& error) {
        context.monitor.warn("{}; a plain material is used", error.what());
        return false;
    }
    std::set<std::string> warnings;
    for (ClassicMaterial& material : parse_mtl(text, warnings)) {
        for (ClassicMap& map : material.maps) {
            if (file.parent_path() == model.parent_path()) continue;
            const Path beside_library = find_referenced_file(file.parent_path(), map.reference, context.monitor);
            if (is_source_file(beside_library)) map.reference = absolute(beside_library).string();
        }
        library.try_emplace(material.name, material);
    }
    for (const std::string& warning : warnings) context.monitor.warn("{}: {}", file.string(), warning);
    return true;
}

// Where no name is the same, a # in one of the two may have started a comment.
Library::const_iterator find_material(const Library& library, const std::string& name) {
    if (library.contains(name)) return library.find(name);
    const std::string bare(trim(std::string_view(name).substr(0, name.find('#'))));
    if (library.contains(bare)) return library.find(bare);
    for (const std::string& start : {name + "#", name + " #"}) {
        const auto found = library.lower_bound(start);
        if (found != library.end() && found->first.starts_with(start)) return found;
    }
    return library.end();
}

// Scene files know a node's parts by their places, which go by material and topology. So where an alias alone tells a
// part from an earlier one, it comes last.
std::vector<const Primitive*> in_order_of_parts(const std::vector<Primitive>& primitives) {
    std::set<std::tuple<std::string, std::string, Topology>> seen;
    std::vector<const Primitive*> firsts;
    std::vector<const Primitive*> others;
    for (const Primitive& primitive : primitives) {
        (seen.emplace(primitive.object, primitive.material, primitive.topology).second ? firsts : others)
            .push_back(&primitive);
    }
    firsts.insert(firsts.end(), others.begin(), others.end());
    return firsts;
}

// One for each name that the primitives use, in the order of `names`. Where there is no library, `picture` may be
// set to the file that is guessed to be their map.
std::vector<ClassicMaterial> find_materials(const ObjFile& parsed, const std::vector<std::string>& names,
                                            const Path& file, const LoadContext& context, Path& picture) {
    Library library;
    bool complete = true;
    std::set<Path> seen;
    for (const std::string& statement : parsed.libraries) {
        for (const Path& path : library_files(file, statement)) {
            if (seen.insert(path).second && !read_library(path, file, context, library)) complete = false;
        }
    }
    if (library.size() == 1 && names == std::vector<std::string>{""}) return {library.begin()->second};  // no usemtl
    if (library.empty() && names.size() == 1 && !parsed.uvs.empty() && parsed.colors.empty())
        picture = guess_picture(file, context);
    std::vector<ClassicMaterial> materials;
    for (const std::string& name : names) {
        const auto found = find_material(library, name);
        if (found != library.end()) {
            materials.push_back(found->second);
            continue;
        }
        const bool unnamed = name.empty() || name == "(null)" || name == "None";  // as Blender writes "no material"
        if (complete && !unnamed) {
            context.monitor.warn("{}: material '{}' is not defined; a plain one is used", file.string(), name);
        }
        materials.push_back({.name = unnamed ? "default" : name});
        if (!parsed.colors.empty()) materials.back().values.diffuse = vec3(1);
        if (!picture.empty()) materials.back().maps.push_back({picture.filename().string(), {}});
    }
    return materials;
}

}  // namespace
}  // namespace burnish::obj

namespace burnish {

Scene read_obj(std::string bytes, const Path& file, const LoadContext& context) {
    obj::ObjFile parsed = obj::parse_obj(std::move(bytes), file, context.monitor);
    for (const std::string& warning : parsed.warnings) context.monitor.warn("{}: {}", file.string(), warning);
    obj::triangulate_obj(parsed);

    Scene scene;
    std::map<std::string, int> nodes;
    std::map<std::string, int> materials;
    std::vector<std::string> material_names;
    std::vector<ImageQueue::Job> jobs;
    for (const obj::Primitive* next : obj::in_order_of_parts(parsed.primitives)) {
        const obj::Primitive& primitive = *next;
        const auto [node, new_node] = nodes.try_emplace(primitive.object, int(nodes.size()));
        if (new_node)
            scene.nodes.push_back({.name = primitive.object.empty() ? file.stem().string() : primitive.object});
        const auto [material, new_material] = materials.try_emplace(primitive.material, int(materials.size()));
        if (new_material) material_names.push_back(primitive.material);

        const int mesh = int(jobs.size());
        scene.nodes[node->second].parts.push_back(
            {.mesh = mesh, .material = material->second, .alias = primitive.alias});
        jobs.emplace_back(
            [&, mesh, next] { scene.meshes[mesh] = std::make_shared<Mesh>(obj::build_mesh(parsed, *next)); });
    }
    scene.meshes.resize(jobs.size());
    ImageQueue images(file, context);
    Path picture;
    scene.materials = convert_classic_materials(obj::find_materials(parsed, material_names, file, context, picture), {},
                                                images, jobs);
    if (!picture.empty() && scene.materials.front().map(Slot::base_color)) {
        Material& only = scene.materials.front();
        only.color_guess = {fmt::format("{} has no materials, so {} is taken for its texture", file.string(),
                                        picture.filename().string()),
                            only.base_color, only.map(Slot::base_color).source, Material().base_color};
    }
    return scene;
}

}  // namespace burnish
