#include "io/models/gltf/readers.hpp"

#include <numeric>

#include "io/models/gltf/accessor.hpp"

namespace burnish::gltf {
namespace {

enum class Mode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

constexpr std::string_view draco_extension = "KHR_draco_mesh_compression";

Mode mode_of(const Json& primitive) {
    const std::size_t mode = primitive["mode"].whole(std::size_t(Mode::triangles));
    if (mode > std::size_t(Mode::triangle_fan)) primitive["mode"].reject("cannot be {}", mode);
    return Mode(mode);
}

// Strips, loops and fans as plain lists.
std::vector<std::uint32_t> unroll(Mode mode, std::vector<std::uint32_t> run) {
    if (mode == Mode::points || mode == Mode::lines || mode == Mode::triangles || run.empty()) return run;
    if (mode == Mode::line_loop) run.push_back(run.front());
    std::vector<std::uint32_t> list;
    for (std::size_t i = mode < Mode::triangles ? 1 : 2; i < run.size(); ++i) {
        if (mode == Mode::triangle_strip) {
            list.insert(list.end(), {run[i - 2], run[i - 1 + i % 2], run[i - i % 2]});
        } else if (mode == Mode::triangle_fan) {
            list.insert(list.end(), {run[i - 1], run[i], run[0]});
        } else {
            list.insert(list.end(), {run[i - 1], run[i]});
        }
    }
    return list;
}

// A primitive's vertex attributes, wherever they are kept.
struct Attributes {
    const Document& document;
    Json names;
    const DracoMesh& draco;
    std::size_t count = 0;

    Accessor find(const std::string& name) const {
        const auto packed = draco.attributes.find(name);
        if (packed == draco.attributes.end()) return {document, names[name]};
        return {document, names[name], packed->second, draco.vertex_count};
    }

    template <class T>
    std::vector<T> read(const std::string& name) const {
        return names[name] ? find(name).expect_count(count).read<T>() : std::vector<T>();
    }
};

std::array<std::vector<vec2>, 2> read_uvs(const Attributes& attributes, UvSets sets) {
    const auto read = [&](int set) { return attributes.read<vec2>(fmt::format("TEXCOORD_{}", set)); };
    return {read(sets[0]), read(sets[1])};
}

std::vector<vec4> read_colors(const Attributes& attributes, float missing_alpha) {
    if (!attributes.names["COLOR_0"] || attributes.find("COLOR_0").width() == 4) {
        return attributes.read<vec4>("COLOR_0");
    }
    std::vector<vec4> colors;
    for (const vec3 color : attributes.read<vec3>("COLOR_0")) colors.emplace_back(color, missing_alpha);
    return colors;
}

void read_influences(const Attributes& attributes, Mesh& mesh) {
    for (int set = 0;; ++set) {
        const std::string joints_name = fmt::format("JOINTS_{}", set);
        const std::vector<vec4> weights = attributes.read<vec4>(fmt::format("WEIGHTS_{}", set));
        if (weights.empty() || !attributes.names[joints_name]) return;
        mesh.weights.insert(mesh.weights.end(), weights.begin(), weights.end());
        const auto joints = attributes.find(joints_name).expect_count(attributes.count).read_integers(4);
        for (std::size_t i = 0; i < joints.size(); i += 4) {
            mesh.joints.emplace_back(joints[i], joints[i + 1], joints[i + 2], joints[i + 3]);
        }
    }
}

// glTF asks for flat normals where a file has none, and for each morph target to have its own.
Mesh flatten_normals(Mesh mesh) {
    mesh.tangents.clear();
    mesh = separate_faces(std::move(mesh));
    mesh.normals = vertex_normals(mesh.positions, mesh.indices);
    for (MorphTarget& target : mesh.targets) {
        if (target.positions.empty()) continue;
        std::vector<vec3> moved = mesh.positions;
        for (std::size_t i = 0; i < moved.size(); ++i) moved[i] += target.positions[i];
        target.normals = vertex_normals(moved, mesh.indices);
        for (std::size_t i = 0; i < moved.size(); ++i) target.normals[i] -= mesh.normals[i];
    }
    return mesh;
}

std::vector<std::uint32_t> read_indices(const Document& document, const Json& primitive, std::size_t vertex_count) {
    if (primitive["indices"]) return Accessor(document, primitive["indices"]).read_integers(1);
    std::vector<std::uint32_t> indices(vertex_count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

}  // namespace

Mesh read_primitive(const Document& document, const Json& primitive, const TangentSpace& space, UvSets sets) {
    const Mode mode = mode_of(primitive);
    const Json compressed = primitive.extension(draco_extension);
    DracoMesh draco = compressed ? decode_draco(document, primitive, compressed) : DracoMesh();
    Attributes attributes{document, primitive["attributes"], draco};

    Mesh mesh;
    mesh.positions = attributes.find("POSITION").read<vec3>();
    attributes.count = mesh.positions.size();
    mesh.normals = attributes.read<vec3>("NORMAL");
    mesh.tangents = attributes.read<vec4>("TANGENT");
    mesh.uvs = read_uvs(attributes, sets);
    mesh.colors = read_colors(attributes, 1);
    read_influences(attributes, mesh);
    for (const Json& target : primitive["targets"].items()) {
        const DracoMesh uncompressed;
        const Attributes offsets{document, target, uncompressed, attributes.count};
        mesh.targets.push_back({offsets.read<vec3>("POSITION"), offsets.read<vec3>("NORMAL"),
                                offsets.read<vec3>("TANGENT"), read_uvs(offsets, sets), read_colors(offsets, 0)});
    }

    if (compressed) {
        mesh.indices = std::move(draco.indices);
    } else {
        mesh.indices = unroll(mode, read_indices(document, primitive, attributes.count));
        if (mode < Mode::triangles) mesh.topology = mode == Mode::points ? Topology::points : Topology::lines;
    }
    for (const std::uint32_t index : mesh.indices) {
        if (index >= attributes.count) primitive.reject("uses vertex {}, but there are {}", index, attributes.count);
    }

    if (mesh.normals.empty() && mesh.topology == Topology::triangles) mesh = flatten_normals(std::move(mesh));
    return finish_mesh(std::move(mesh), space);
}

std::string geometry_key(const Json& primitive) {
    std::string key = fmt::format("{} {} {}", int(mode_of(primitive)), primitive["indices"].whole(SIZE_MAX),
                                  primitive.extension(draco_extension)["bufferView"].whole(SIZE_MAX));
    std::vector<Json> sets = primitive["targets"].items();
    sets.push_back(primitive["attributes"]);
    for (const Json& set : sets) {
        key += ';';
        for (const Json& member : set.members()) key += fmt::format(" {} {}", member.key(), member.whole());
    }
    return key;
}

std::size_t claimed_triangles(const Document& document, const Json& primitive) {
    const Mode mode = mode_of(primitive);
    const Json corners = primitive["indices"] ? primitive["indices"] : primitive["attributes"]["POSITION"];
    const std::size_t count = corners.item_of(document["accessors"])["count"].whole();
    if (mode < Mode::triangles || count < 3) return 0;
    return mode == Mode::triangles ? count / 3 : count - 2;
}

}  // namespace burnish::gltf
