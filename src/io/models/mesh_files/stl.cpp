#include <numeric>
#include <utility>

#include "core/bytes.hpp"
#include "core/text.hpp"
#include "image/color.hpp"
#include "io/models/formats.hpp"
#include "io/models/mesh_files/polygons.hpp"
#include "io/models/mesh_files/words.hpp"

// STL's normals are often rubbish, so they are not read. No corner is shared, which makes every face flat.
namespace burnish::stl {
namespace {

constexpr std::size_t title_bytes = 80;
constexpr std::size_t header_bytes = title_bytes + 4;  // and a count
constexpr std::size_t facet_bytes = 50;                // a normal, three corners and 16 spare bits

void add_solid(std::string name, Polygons solid, Imported& imported) {
    solid.corners.resize(solid.positions.size());
    std::iota(solid.corners.begin(), solid.corners.end(), 0);
    imported.nodes.push_back({.name = std::move(name), .parent = 0});
    if (!solid.sizes.empty()) imported.nodes.back().parts = add_polygons(std::move(solid), imported);
}

// A binary file's title may start with "solid" too, but what follows it is not text.
bool is_text(std::string_view bytes) {
    const std::string start = lower_case(bytes.substr(0, header_bytes + facet_bytes));
    const auto is_control = [](unsigned char c) { return c < '\t'; };
    return start.find("solid") != std::string::npos && std::ranges::none_of(start, is_control);
}

bool is_keyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, [](char a, char b) { return (a | ' ') == b; });
}

void read_text(std::string_view text, Imported& imported) {
    WordReader words(text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    std::string name;
    Polygons solid;
    std::uint32_t corners = 0;
    bool open = false;
    bool in_facet = false;  // a solid's name may hold any word
    const auto close = [&] {
        if (corners > 0) fail("the file is cut short");
        if (open || !solid.sizes.empty()) add_solid(std::exchange(name, {}), std::exchange(solid, {}), imported);
        open = false;
    };
    while (!words.done()) {
        const std::string_view word = words.word();
        if (in_facet && is_keyword(word, "vertex")) {
            solid.positions.push_back(dvec3{words.number(), words.number(), words.number()});
            ++corners;
        } else if (is_keyword(word, "facet")) {
            in_facet = true;
        } else if (is_keyword(word, "endloop") || is_keyword(word, "endfacet")) {
            if (corners > 0) solid.sizes.push_back(std::exchange(corners, 0));
            in_facet = false;
        } else if (is_keyword(word, "endsolid")) {
            close();
            words.line();
        } else if (is_keyword(word, "solid") && (!open || !solid.sizes.empty())) {
            close();
            open = true;
            name = decode_text(std::string(WordReader(WordReader(words.rest().substr(0, 1024)).line()).word()));
        }
    }
    if (open) imported.warn("there is no 'endsolid', so the file may be cut short");
    close();
}

std::size_t count_facets(std::string_view bytes, Imported& imported) {
    if (bytes.size() < header_bytes) fail("neither text that starts with 'solid' nor long enough for binary STL");
    const std::size_t room = (bytes.size() - header_bytes) / facet_bytes;
    const std::size_t claimed = number_at<std::uint32_t>(bytes, title_bytes);
    if (claimed > room) fail("the header claims {} triangles, but the file can hold only {}", claimed, room);
    if (claimed == 0 && room > 0) {
        imported.warn(fmt::format("the header counts no triangles; the {} that follow it are read", room));
        return room;
    }
    if (claimed < room)
        imported.warn(fmt::format("{} bytes after the last triangle are left out",
                                  bytes.size() - header_bytes - claimed * facet_bytes));
    return claimed;
}

// Five bits each of red, green and blue in a facet's spare bits. Magics has "COLOR=" and the object's colour in the
// title, red lowest, and clears the top bit to use the facet's own. VisCAM has blue lowest, and sets it.
void read_colors(std::string_view bytes, Polygons& solid, Imported& imported) {
    constexpr std::string_view key = "COLOR=";
    const std::size_t at = bytes.substr(0, title_bytes - 3).find(key);
    const bool magics = at != std::string_view::npos;
    const vec3 object = magics ? vec3(number_at<glm::u8vec3>(bytes, at + key.size())) / 255.0F : plain_face_color();
    const auto bits_of = [&](std::size_t facet) {
        return number_at<std::uint16_t>(bytes, header_bytes + (facet + 1) * facet_bytes - 2);
    };
    const auto is_own = [&](unsigned bits) { return (bits >> 15 == 0) == magics; };

    bool any_own = false;  // bits that are all zero were never filled in
    for (std::size_t i = 0; i < solid.sizes.size() && !any_own; ++i) any_own = is_own(bits_of(i)) && bits_of(i) != 0;
    if (!any_own && magics) imported.materials.front().values.diffuse = srgb_to_linear(object);
    for (std::size_t i = 0; i < solid.sizes.size() && any_own; ++i) {
        const unsigned bits = bits_of(i);
        const vec3 own = vec3(bits & 31, bits >> 5 & 31, bits >> 10 & 31) / 31.0F;
        solid.colors.insert(solid.colors.end(), 3, !is_own(bits) ? object : magics ? own : vec3(own.z, own.y, own.x));
    }
}

void read_binary(std::string_view bytes, Imported& imported) {
    const std::size_t count = count_facets(bytes, imported);
    check_triangle_limit(count);
    Polygons solid;
    solid.sizes.assign(count, 3);
    solid.positions.reserve(3 * count);
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t corner = 1; corner <= 3; ++corner) {
            solid.positions.emplace_back(
                number_at<vec3>(bytes, header_bytes + i * facet_bytes + corner * sizeof(vec3)));
        }
    }
    read_colors(bytes, solid, imported);
    add_solid("", std::move(solid), imported);
}

}  // namespace
}  // namespace burnish::stl

namespace burnish {

Scene read_stl(std::string_view bytes, const Path& file, const LoadContext& context) {
    Imported imported{.nodes = {Node()}, .materials = {{.name = "DefaultMaterial"}}};
    if (stl::is_text(bytes)) {
        stl::read_text(bytes, imported);
    } else {
        stl::read_binary(bytes, imported);
    }
    return finish_import(std::move(imported), file, context);
}

}  // namespace burnish
