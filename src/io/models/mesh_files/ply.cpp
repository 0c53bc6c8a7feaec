#include "io/models/formats.hpp"
#include "io/models/mesh_files/ply_file.hpp"
#include "io/models/mesh_files/polygons.hpp"

// What PLY's tables mean, by the names that its writers give their columns.
namespace burnish::ply {
namespace {

// Three properties that make a vector.
struct Triple {
    int x = -1, y = -1, z = -1;

    explicit operator bool() const { return x >= 0 && y >= 0 && z >= 0; }
    dvec3 of(const RowReader& row) const { return {row.value(x), row.value(y), row.value(z)}; }
};

Triple color_properties(const Element& element) {
    return {element.find({"red", "r", "diffuse_red"}), element.find({"green", "g", "diffuse_green"}),
            element.find({"blue", "b", "diffuse_blue"})};
}

// Brings them to 0..1. Some writers put bytes' values in floats or in wider integers, so the values have a say.
void scale_colors(std::vector<vec3>& colors, Type type) {
    float peak = 0;
    for (const vec3 color : colors) peak = std::max(peak, max_component(color));
    const bool fractions = type >= Type::float32 && peak < 2;
    const float white = fractions ? 1.0F : peak < 256 ? 255.0F : 65535.0F;
    for (vec3& color : colors) color /= white;
}

// A splat's colour from all sides is the constant term of its spherical harmonics, and its opacity a logit (Kerbl et
// al. 2023). The faintest are haze, which solid points would make into a cloud that hides the subject.
void read_splats(const Element& element, Triple position, Triple harmonic, RowReader& row, Polygons& polygons,
                 Imported& imported) {
    constexpr double faintest = 0.1;
    const double constant_term = 0.5 / std::sqrt(pi);
    const int opacity = element.find({"opacity"});
    for (std::size_t i = 0; i < element.count; ++i) {
        row.read(element);
        if (opacity >= 0 && 1 / (1 + std::exp(-row.value(opacity))) < faintest) continue;
        polygons.positions.push_back(position.of(row));
        polygons.colors.emplace_back(glm::clamp(0.5 + constant_term * harmonic.of(row), 0.0, 1.0));
    }
    const std::size_t faint = element.count - polygons.positions.size();
    imported.warn("Gaussian splats are drawn as coloured points" +
                  (faint > 0 ? fmt::format(", without the {} that are nearly clear", faint) : ""));
}

void read_vertices(const Element& element, RowReader& row, Polygons& polygons, Imported& imported) {
    const Triple position{element.find({"x"}), element.find({"y"}), element.find({"z"})};
    const Triple normal{element.find({"nx", "normal_x"}), element.find({"ny", "normal_y"}),
                        element.find({"nz", "normal_z"})};
    const Triple harmonic{element.find({"f_dc_0"}), element.find({"f_dc_1"}), element.find({"f_dc_2"})};
    const Triple color = color_properties(element);
    const int u = element.find({"s", "u", "texture_u", "texture_s", "tx"});
    const int v = element.find({"t", "v", "texture_v", "texture_t", "ty"});
    const int alpha = element.find({"alpha", "diffuse_alpha"});
    if (element.find({"packed_position"}) >= 0) fail("compressed splats are not read; export them as a plain PLY");
    if (!position) fail("the vertices lack x, y or z");
    if (!polygons.positions.empty()) fail("there is more than one element 'vertex'");
    if (harmonic) {
        read_splats(element, position, harmonic, row, polygons, imported);
        return;
    }

    const double solid = alpha >= 0 && element.properties[alpha].type >= Type::float32 ? 1 : 255;
    bool translucent = false;  // an alpha of 0 is one that was never filled in
    polygons.positions.reserve(element.count);
    for (std::size_t i = 0; i < element.count; ++i) {
        row.read(element);
        polygons.positions.push_back(position.of(row));
        if (normal) polygons.normals.emplace_back(normal.of(row));
        if (color) polygons.colors.emplace_back(color.of(row));
        if (u >= 0 && v >= 0) polygons.uvs.emplace_back(row.value(u), row.value(v));
        translucent = translucent || (alpha >= 0 && row.value(alpha) > 0 && row.value(alpha) < solid);
    }
    if (color) scale_colors(polygons.colors, element.properties[color.x].type);
    if (translucent) imported.warn("the alpha of its vertex colours is left out");
}

// Texture number N is material N. A face with any other number gets the plain one that follows them.
void read_faces(const Element& element, int textures, RowReader& row, Polygons& polygons, Imported& imported) {
    const int corners = element.find({"vertex_indices", "vertex_index"});
    const int uvs = element.find({"texcoord"});
    const int texture = element.find({"texnumber"});
    const Triple color = color_properties(element);
    if (corners < 0) fail("the faces lack vertex_indices");
    if (!polygons.sizes.empty()) fail("there is more than one element of faces");
    for (std::size_t i = 0; i < element.count; ++i) {
        row.read(element);
        const std::size_t size = row.list(corners).size();
        polygons.sizes.push_back(std::uint32_t(size));
        for (const double index : row.list(corners)) polygons.corners.push_back(whole_number(index));
        if (color) polygons.corner_colors.insert(polygons.corner_colors.end(), size, vec3(color.of(row)));
        for (std::size_t k = 0; k < size && uvs >= 0; ++k) {
            const std::vector<double>& list = row.list(uvs);
            polygons.corner_uvs.push_back(2 * k + 1 < list.size() ? vec2(list[2 * k], list[2 * k + 1]) : vec2(0));
        }
        if (texture < 0) continue;
        const double number = row.value(texture);
        if (number >= std::max(textures, 1))
            imported.warn("faces use a texture that no TextureFile comment names, and are left plain");
        polygons.materials.push_back(number >= 0 && number < textures ? int(number) : textures);
    }
    if (color) scale_colors(polygons.corner_colors, element.properties[color.x].type);
}

// An index of -1 starts another strip.
void read_strips(const Element& element, RowReader& row, Polygons& polygons) {
    if (!polygons.sizes.empty()) fail("there is more than one element of faces");
    for (std::size_t i = 0; i < element.count; ++i) {
        row.read(element);
        const std::vector<double>& strip = row.list(0);
        for (std::size_t k = 0, length = 0; k < strip.size(); ++k) {
            length = strip[k] < 0 ? 0 : length + 1;
            if (length < 3) continue;
            const std::size_t odd = length % 2;
            polygons.sizes.push_back(3);
            for (const std::size_t corner : {k - 1 - odd, k - 2 + odd, k})
                polygons.corners.push_back(whole_number(strip[corner]));
        }
    }
}

void read_edges(const Element& element, RowReader& row, Polygons& polygons) {
    const int ends[] = {element.find({"vertex1"}), element.find({"vertex2"})};
    for (std::size_t i = 0; i < element.count; ++i) {
        row.read(element);
        polygons.sizes.push_back(2);
        for (const int end : ends) polygons.corners.push_back(whole_number(row.value(end)));
    }
}

Polygons read_elements(const Header& header, Imported& imported) {
    const bool has_faces = std::ranges::any_of(header.elements, [](const Element& element) {
        return element.count > 0 && (element.name == "face" || element.name == "tristrips");
    });
    Polygons polygons;
    RowReader row(header);
    for (const Element& element : header.elements) {
        if (element.count == 0) continue;
        if (element.name == "vertex") {
            read_vertices(element, row, polygons, imported);
        } else if (element.name == "face") {
            read_faces(element, int(header.textures.size()), row, polygons, imported);
        } else if (element.name == "tristrips") {
            read_strips(element, row, polygons);
        } else if (element.name == "edge" && !has_faces && element.find({"vertex1"}) >= 0 &&
                   element.find({"vertex2"}) >= 0) {
            read_edges(element, row, polygons);
        } else {
            imported.warn(fmt::format("element '{}' is left out", element.name));
            for (std::size_t i = 0; i < element.count; ++i) row.read(element);
        }
    }
    return polygons;
}

}  // namespace
}  // namespace burnish::ply

namespace burnish {

Scene read_ply(std::string_view bytes, const Path& file, const LoadContext& context) {
    const ply::Header header = ply::parse_header(bytes);
    Imported imported;
    Polygons polygons = ply::read_elements(header, imported);

    const bool has_uvs = !polygons.uvs.empty() || !polygons.corner_uvs.empty();
    for (const std::string& texture : header.textures) {
        imported.materials.push_back({.name = header.textures.size() > 1 ? texture : ""});
        if (has_uvs) imported.materials.back().maps.push_back({texture, {}});
        if (!has_uvs) imported.warn(fmt::format("there are no UVs, so texture '{}' is left out", texture));
    }
    const int plain = int(imported.materials.size());
    if (plain == 0 || std::ranges::count(polygons.materials, plain) > 0) imported.materials.emplace_back();
    imported.nodes.push_back({.parts = add_polygons(std::move(polygons), imported)});
    return finish_import(std::move(imported), file, context);
}

}  // namespace burnish
