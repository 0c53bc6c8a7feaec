#include <meshoptimizer.h>

#include <charconv>
#include <numeric>
#include <utility>

#include "core/files.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "io/models/assimp/imported.hpp"
#include "io/models/assimp/isolation.hpp"
#include "io/models/formats.hpp"
#include "io/models/geometry.hpp"
#include "io/models/references.hpp"

namespace burnish::assimp {
namespace {

// A face that leans further than this from the normal around its vertex meets the others at a crease.
constexpr float crease_degrees = 30;

// Far more than a sound file needs, so that only a runaway import meets them.
ResourceLimits limits_for(std::size_t file_bytes) {
    constexpr std::size_t megabyte = 1 << 20;
    return {.cpu_seconds = 5 + 2 * file_bytes / megabyte, .memory_bytes = 1024 * megabyte + 200 * file_bytes};
}

// Assimp crashes and hangs on some damaged files, so it runs in a process of its own.
Imported import_isolated(std::string_view bytes, const Path& file, const LoadContext& context) {
    // Build trees and installations both keep libexec/ beside share/.
    const Path program = resource_folder().parent_path().parent_path() / "libexec/burnish/burnish-import";
    const std::string model = "model" + extension_of(file);
    const auto files = [&](const std::string& name) -> std::optional<std::string> {
        if (name == model) return std::string(bytes);
        try {
            return context.read(find_referenced_file(file.parent_path(), name));
        } catch (const Error&) {
            return std::nullopt;  // Assimp tries several spellings, and complains itself if it needs the file
        }
    };
    return unpack(run_isolated(program, model, files, limits_for(bytes.size()), context.monitor.stop));
}

// Assimp allocates for the counts in a PLY header, and loops for ever on one that does not end.
void check_ply_header(std::string_view bytes) {
    const std::size_t end = bytes.find("end_header");
    if (end == std::string_view::npos) fail("the PLY header does not end");
    for (const std::string_view line : split(bytes.substr(0, end), '\n')) {
        if (!line.starts_with("element ")) continue;
        const std::string_view digits = split(trim(line), ' ').back();
        double count = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), count);
        if (count > double(bytes.size() - end)) fail("'{}' claims more than the file can hold", trim(line));
    }
}

// Smooth over gentle curves, as a scan needs, and flat at sharp edges, as a box does.
void make_creased_normals(Mesh& mesh) {
    mesh.normals = vertex_normals(mesh.positions, mesh.indices);
    std::vector<std::uint32_t> sources(mesh.positions.size());
    std::iota(sources.begin(), sources.end(), 0);
    std::vector<vec3> normals = mesh.normals;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::span face(&mesh.indices[first], 3);
        const vec3 origin = mesh.positions[face[0]];
        const vec3 flat =
            unit_or(glm::cross(mesh.positions[face[1]] - origin, mesh.positions[face[2]] - origin), vec3(0));
        for (std::uint32_t& index : face) {
            if (flat == vec3(0) || glm::dot(flat, normals[index]) > std::cos(glm::radians(crease_degrees))) continue;
            sources.push_back(std::exchange(index, std::uint32_t(sources.size())));
            normals.push_back(flat);
        }
    }
    select_vertices(mesh, sources);
    mesh.normals = std::move(normals);
}

// Assimp gives most formats a vertex for each corner.
void weld_vertices(Mesh& mesh) {
    std::vector<meshopt_Stream> streams;
    const auto add_stream = [&]<class T>(const std::vector<T>& values) {
        if (!values.empty()) streams.push_back({values.data(), sizeof(T), sizeof(T)});
    };
    add_stream(mesh.positions);
    add_stream(mesh.normals);
    for (const auto& uvs : mesh.uvs) add_stream(uvs);
    add_stream(mesh.colors);

    std::vector<std::uint32_t> remap(mesh.positions.size());
    std::vector<std::uint32_t> sources(meshopt_generateVertexRemapMulti(
        remap.data(), mesh.indices.data(), mesh.indices.size(), remap.size(), streams.data(), streams.size()));
    for (std::uint32_t& index : mesh.indices) {
        sources[remap[index]] = index;
        index = remap[index];
    }
    select_vertices(mesh, sources);
}

Mesh finish_imported_mesh(Mesh mesh) {
    if (mesh.topology == Topology::triangles && !mesh.indices.empty()) {
        if (mesh.normals.empty()) make_creased_normals(mesh);
        weld_vertices(mesh);
    }
    return finish_mesh(std::move(mesh));
}

void add_nodes(const Imported& imported, Scene& scene) {
    for (const ImportedNode& node : imported.nodes) {
        if (node.camera_fov > 0) scene.cameras.push_back({node.name, int(scene.nodes.size()), node.camera_fov});
        scene.nodes.push_back({node.name, node.parent, decompose_matrix(node.matrix)});
        for (const int mesh : node.meshes) {
            if (std::size_t(mesh) >= imported.meshes.size()) fail("node '{}' has a mesh that is missing", node.name);
            scene.nodes.back().parts.push_back({mesh, imported.meshes[mesh].material});
        }
    }
}

}  // namespace
}  // namespace burnish::assimp

namespace burnish {

Scene read_with_assimp(std::string_view bytes, const Path& file, const LoadContext& context) {
    using namespace assimp;
    if (extension_of(file) == ".ply") check_ply_header(bytes);
    Imported imported = import_isolated(bytes, file, context);
    Scene scene;
    add_nodes(imported, scene);
    scene.nodes.front().name = file.stem().string();

    std::vector<ImageQueue::Job> jobs;
    scene.meshes.resize(imported.meshes.size());
    for (std::size_t i = 0; i < imported.meshes.size(); ++i) {
        ImportedMesh& mesh = imported.meshes[i];
        if (std::size_t(mesh.material) >= imported.materials.size()) fail("a mesh has a material that is missing");
        std::optional<vec3>& diffuse = imported.materials[mesh.material].values.diffuse;
        if (!diffuse && !mesh.mesh.colors.empty()) diffuse = vec3(1);
        jobs.emplace_back(
            [&, i] { scene.meshes[i] = std::make_shared<Mesh>(finish_imported_mesh(std::move(mesh.mesh))); });
    }
    ImageQueue images(file, context);
    scene.materials = convert_classic_materials(imported.materials, imported.images, images, jobs);
    return scene;
}

}  // namespace burnish
