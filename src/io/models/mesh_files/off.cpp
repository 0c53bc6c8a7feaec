#include "io/models/formats.hpp"
#include "io/models/mesh_files/polygons.hpp"
#include "io/models/mesh_files/words.hpp"

// Geomview's Object File Format: a keyword, three counts, a line for each vertex and a line for each face.
namespace burnish::off {
namespace {

// The next that holds more than a comment.
WordReader next_line(WordReader& text) {
    while (!text.done()) {
        const std::string_view line = text.line();
        if (!line.starts_with('#')) return WordReader(line.substr(0, line.find('#')));
    }
    fail("the file is cut short");
}

std::vector<float> numbers_left(WordReader line) {
    std::vector<float> numbers;
    while (!line.done()) numbers.push_back(float(line.number()));
    return numbers;
}

// From 0 to 1, or to 255.
vec3 color_of(const std::vector<float>& numbers) {
    const vec3 color(numbers[0], numbers[1], numbers[2]);
    return max_component(color) > 1 ? color / 255.0F : color;
}

// `prefix` is what comes before OFF in the keyword: ST for UVs, C for colours and N for normals.
void read_vertex(WordReader line, std::string_view prefix, Polygons& polygons) {
    const auto has = [&](char letter) { return prefix.find(letter) != std::string_view::npos; };
    polygons.positions.push_back(dvec3{line.number(), line.number(), line.number()});
    if (has('N')) polygons.normals.emplace_back(dvec3{line.number(), line.number(), line.number()});
    std::vector<float> rest = numbers_left(line);
    if (has('T')) {
        if (rest.size() < 2) fail("a vertex lacks its UVs");
        polygons.uvs.emplace_back(rest[rest.size() - 2], rest.back());
        rest.resize(rest.size() - 2);
    }
    if (has('C')) polygons.colors.push_back(rest.size() < 3 ? plain_face_color() : color_of(rest));
}

void read_face(WordReader line, Polygons& polygons, Imported& imported) {
    const std::size_t first = polygons.corners.size();
    polygons.sizes.push_back(whole_number(line.number()));
    for (std::uint32_t i = 0; i < polygons.sizes.back(); ++i) polygons.corners.push_back(whole_number(line.number()));
    const std::vector<float> rest = numbers_left(line);
    if (rest.size() == 1) imported.warn("colours given as numbers in a colour map are left out");
    if (rest.size() < 3) return;
    polygons.corner_colors.resize(first, plain_face_color());
    polygons.corner_colors.resize(polygons.corners.size(), color_of(rest));
}

Polygons read_polygons(WordReader text, Imported& imported) {
    WordReader line = next_line(text);
    std::string_view prefix;
    // The keyword is optional, and in the ModelNet collection the counts follow it with no space.
    if (const std::size_t keyword = line.rest().find("OFF"); keyword != std::string_view::npos) {
        prefix = line.rest().substr(0, keyword);
        line = WordReader(line.rest().substr(keyword + 3));
        if (prefix.find_first_not_of("STCN") != std::string_view::npos ||
            line.rest().find("BINARY") != std::string_view::npos) {
            fail("only OFF in three dimensions, as text, is read");
        }
        if (line.done()) line = next_line(text);
    }
    const std::size_t vertices = whole_number(line.number());
    const std::size_t faces = whole_number(line.number());
    if (vertices + faces > text.rest().size()) fail("the header claims more than the file can hold");

    Polygons polygons;
    for (std::size_t i = 0; i < vertices; ++i) read_vertex(next_line(text), prefix, polygons);
    for (std::size_t i = 0; i < faces; ++i) read_face(next_line(text), polygons, imported);
    if (!polygons.corner_colors.empty()) polygons.corner_colors.resize(polygons.corners.size(), plain_face_color());
    return polygons;
}

}  // namespace
}  // namespace burnish::off

namespace burnish {

Scene read_off(std::string_view bytes, const Path& file, const LoadContext& context) {
    Imported imported{.materials = {{.name = "default"}}};
    imported.nodes.push_back({.parts = add_polygons(off::read_polygons(WordReader(bytes), imported), imported)});
    return finish_import(std::move(imported), file, context);
}

}  // namespace burnish
