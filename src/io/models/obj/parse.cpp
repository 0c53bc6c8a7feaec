// tinyobjloader reads the vertices and the corners, from batches of statements that are put in the form that it
// expects. Its callbacks serve better than LoadObj(), which allocates for each face, counts its corners in a byte,
// refuses "1/0/3", cuts a material's name at a blank, and drops a group that has only lines.
#include <tiny_obj_loader.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <future>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <sstream>
#include <utility>

#include "io/models/formats.hpp"
#include "io/models/obj/encoding.hpp"
#include "io/models/obj/obj_file.hpp"
#include "io/models/obj/statements.hpp"

namespace burnish::obj {
namespace {

constexpr std::size_t batch_bytes = 1 << 20;     // takes a few milliseconds
constexpr std::size_t most_batches_at_once = 3;  // more would only wait for the statement reader

// Scanners write levels up to 255; everything else writes fractions, which may overshoot 1 a little.
void normalize_colors(std::vector<vec3>& colors) {
    if (std::ranges::all_of(colors, [](vec3 color) { return color == vec3(1); })) {
        colors = std::vector<vec3>();
    } else if (std::ranges::any_of(colors, [](vec3 color) { return max_component(color) > 2; })) {
        for (vec3& color : colors) color /= 255;
    }
}

constexpr auto is_digit = [](char c) { return c >= '0' && c <= '9'; };

// tinyobjloader calls pow() for each decimal after the seventh, but once for an exponent: 1.25 can go as 125e-2.
void append_number(std::string_view word, std::string& line) {
    constexpr std::size_t fewest = 8;
    constexpr std::size_t most = 99;
    const std::size_t point = word.size() > fewest ? word.find('.') : std::string_view::npos;
    const std::string_view decimals = point == std::string_view::npos ? "" : word.substr(point + 1);
    line += ' ';
    if (decimals.size() < fewest || decimals.size() > most || !std::ranges::all_of(decimals, is_digit)) {
        line += word;
    } else {
        line.append(word.substr(0, point)).append(decimals).append("e-").append(std::to_string(decimals.size()));
    }
}

// tinyobjloader would read on past the end of "1//" into the next corner, take the 4 of "1/2/3/4" for a corner, and let
// an index wrap round. It passes over an underscore and what follows it. Gives the number of corners.
std::size_t mend_corners(char* line) {
    constexpr int most_digits = std::numeric_limits<int>::digits10;
    std::size_t corners = 0;
    int slashes = 0;
    for (char* next = line; *next != '\n'; ++next) {
        while (*next == '0') ++next;
        char* const number = next;
        while (is_digit(*next)) ++next;
        if (next - number > most_digits) *number = '_';
        if (*next == '\n') break;
        const bool is_last = is_blank(next[1]) || next[1] == '\n';
        if (*next == '/' && (++slashes > 2 || is_last)) *next = '_';
        if (!is_blank(*next) || is_last) continue;
        slashes = 0;
        ++corners;
    }
    return corners;
}

// An index counts from 1, or back from the last of the `count` so far. One that is left out comes as 0.
int from_zero(int index, std::size_t count) {
    return index < 0 ? int(count) + index : index - 1;
}

struct Counts {
    std::size_t positions = 0;
    std::size_t uvs = 0;
    std::size_t normals = 0;
};

// Statements that can be read apart from the rest of their file.
struct Batch {
    Counts before;
    std::string text;
    std::vector<std::size_t> lines;  // of its elements, in the file
    ObjFile part;                    // its elements, whose corners are yet to be read
    std::size_t faces_read = 0;

    void take_corners(std::span<const tinyobj::index_t> corners) {
        const std::size_t line = lines.at(faces_read);
        for (const tinyobj::index_t& corner : corners) {
            if (corner.vertex_index == 0) fail("line {}: an index is zero, too large or not a number", line);
            part.corners.push_back({from_zero(corner.vertex_index, before.positions + part.positions.size()),
                                    from_zero(corner.texcoord_index, before.uvs + part.uvs.size()),
                                    from_zero(corner.normal_index, before.normals + part.normals.size())});
        }
        part.elements[faces_read++].corner_count = std::uint32_t(corners.size());
    }
};

ObjFile read_batch(Batch batch) {
    tinyobj::callback_t on;
    on.vertex_cb = [](void* self, double x, double y, double z, double /*w*/) {
        static_cast<Batch*>(self)->part.positions.emplace_back(x, y, z);
    };
    on.texcoord_cb = [](void* self, double u, double v, double /*w*/) {
        static_cast<Batch*>(self)->part.uvs.emplace_back(u, v);
    };
    on.normal_cb = [](void* self, double x, double y, double z) {
        static_cast<Batch*>(self)->part.normals.emplace_back(x, y, z);
    };
    on.index_cb = [](void* self, tinyobj::index_t* corners, int count) {
        static_cast<Batch*>(self)->take_corners({corners, std::size_t(count)});
    };
    std::istringstream lines(std::move(batch.text));
    std::string error;
    if (!tinyobj::LoadObjWithCallback(lines, on, &batch, nullptr, nullptr, &error)) fail("{}", error);
    batch.part.elements.resize(batch.faces_read);
    return std::move(batch.part);
}

class ObjParser {
public:
    explicit ObjParser(std::string_view text) : reader_(text) {}

    ObjFile parse(const std::string& activity, const Monitor& monitor) {
        const auto size = float(reader_.bytes_left());
        std::deque<std::future<ObjFile>> reading;
        for (Statement statement; reader_.next(statement);) {
            read_statement(statement.keyword, statement.rest);
            if (batch_.text.size() < batch_bytes) continue;
            reading.push_back(std::async(std::launch::async, read_batch, std::exchange(batch_, {.before = counts_})));
            for (; reading.size() > most_batches_at_once; reading.pop_front()) append(reading.front().get());
            monitor.progress(activity, 1 - float(reader_.bytes_left()) / size);
        }
        for (std::future<ObjFile>& part : reading) append(part.get());
        append(read_batch(std::move(batch_)));
        if (!obj_.colors.empty()) obj_.colors.resize(obj_.positions.size(), vec3(1));
        normalize_colors(obj_.colors);
        return std::move(obj_);
    }

private:
    void read_statement(std::string_view keyword, std::string_view rest) {
        if (keyword == "v") {
            read_vertex(rest);
        } else if (keyword == "vt" || keyword == "vn") {
            add_numbers(keyword, rest);
            ++(keyword == "vt" ? counts_.uvs : counts_.normals);
        } else if (keyword == "f" || keyword == "fo") {
            read_element(rest, Topology::triangles, 3);
        } else if (keyword == "l") {
            read_element(rest, Topology::lines, 2);
        } else if (keyword == "p") {
            read_element(rest, Topology::points, 1);
        } else if (keyword == "s") {
            smoothing_group_ = rest == "on" ? 1 : 0;
            if (!rest.starts_with('-'))
                std::from_chars(rest.data() + rest.starts_with('+'), rest.end(), smoothing_group_);
        } else if (keyword == "mtllib") {
            obj_.libraries.emplace_back(rest);
        } else if (keyword == "usemtl") {
            material_ = rest;
            primitive_.reset();
        } else if (keyword == "o") {
            alias_ = group_is_empty_ ? name_ : "";
            name_ = object_ = rest;
            group_is_empty_ = false;
            primitive_.reset();
        } else if (keyword == "g") {
            alias_ = object_;
            name_ = rest;
            group_is_empty_ = true;
            primitive_.reset();
        } else if (keyword == "surf" || keyword == "curv" || keyword == "bsp" || keyword == "bzp" || keyword == "cdp" ||
                   keyword == "cdc") {
            obj_.warnings.emplace("free-form curves and surfaces are left out; export them as polygons");
        } else if (keyword == "call" || (keyword == "usemap" && rest != "off")) {
            obj_.warnings.insert(fmt::format("{} is not supported and is left out", keyword));
        }
    }

    // Adds the first three to the batch, and gives the rest.
    std::string_view add_numbers(std::string_view keyword, std::string_view text) {
        text = plain_numbers(text, spare_);
        batch_.text += keyword;
        for (int i = 0; i < 3; ++i) append_number(take_word(text), batch_.text);
        batch_.text += '\n';
        return text;
    }

    void read_vertex(std::string_view text) {
        // nan, inf, 1.#QNAN and 1.#IND, which tinyobjloader would take for 0 or 1.
        if (std::ranges::any_of(text, [](char c) { return c == 'n' || c == 'N'; })) {
            obj_.warnings.emplace("vertices that are not finite are left out, with their faces");
            text = "1e999";
        }
        const std::string_view after = add_numbers("v", text);
        // In 2.0.0-rc10, no callback gives a vertex's colour.
        if (const Numbers color = after.empty() ? Numbers() : read_numbers(after); color.count == 3) {
            obj_.colors.resize(counts_.positions, vec3(1));
            obj_.colors.emplace_back(color.values);
        }
        ++counts_.positions;
    }

    void read_element(std::string_view text, Topology topology, std::size_t fewest_corners) {
        const std::size_t start = batch_.text.size();
        // Lines and points have no callbacks of their own, and their corners are those of faces.
        batch_.text.append("f ").append(text.substr(0, text.find('#'))).push_back('\n');
        if (mend_corners(&batch_.text[start]) < fewest_corners) {
            obj_.warnings.emplace("faces or lines with too few corners are left out");
            return batch_.text.resize(start);
        }
        batch_.part.elements.push_back({current_primitive(topology), 0, smoothing_group_});
        batch_.lines.push_back(reader_.line());
        group_is_empty_ = false;
    }

    void append(const ObjFile& part) {
        for (const Element& element : part.elements) {
            if (obj_.primitives[element.primitive].topology == Topology::triangles)
                check_triangle_limit(triangles_ += element.corner_count - 2);
        }
        const auto extend = [](auto& all, const auto& more) { all.insert(all.end(), more.begin(), more.end()); };
        extend(obj_.positions, part.positions);
        extend(obj_.uvs, part.uvs);
        extend(obj_.normals, part.normals);
        extend(obj_.corners, part.corners);
        extend(obj_.elements, part.elements);
    }

    std::uint32_t current_primitive(Topology topology) {
        if (primitive_ && obj_.primitives[*primitive_].topology == topology) return *primitive_;
        const auto [entry, is_new] =
            primitives_.try_emplace({name_, alias_, material_, topology}, obj_.primitives.size());
        if (is_new) obj_.primitives.push_back({name_, alias_, material_, topology});
        return primitive_.emplace(entry->second);
    }

    StatementReader reader_;
    ObjFile obj_;
    Batch batch_;
    Counts counts_;  // those in batches too
    std::string spare_;
    std::string object_;
    std::string name_;
    std::string alias_;
    bool group_is_empty_ = false;
    std::string material_;
    int smoothing_group_ = 0;
    std::optional<std::uint32_t> primitive_;  // of the last element, while the object and material stay
    std::map<std::tuple<std::string, std::string, std::string, Topology>, std::uint32_t> primitives_;
    std::size_t triangles_ = 0;
};

}  // namespace

ObjFile parse_obj(std::string bytes, const Path& file, const Monitor& monitor) {
    const std::string text = decode_statements(std::move(bytes));
    return ObjParser(text).parse("Reading " + file.filename().string(), monitor);
}

}  // namespace burnish::obj
