#include <algorithm>
#include <charconv>
#include <map>
#include <optional>

#include "io/models/formats.hpp"
#include "io/models/obj/encoding.hpp"
#include "io/models/obj/obj_file.hpp"
#include "io/models/obj/statements.hpp"

namespace burnish::obj {
namespace {

constexpr std::size_t lines_between_reports = 100'000;  // a few hundredths of a second

// Scanners write levels up to 255; everything else writes fractions, which may overshoot 1 a little.
void normalize_colors(std::vector<vec3>& colors) {
    if (std::ranges::all_of(colors, [](vec3 color) { return color == vec3(1); })) {
        colors = std::vector<vec3>();
    } else if (std::ranges::any_of(colors, [](vec3 color) { return max_component(color) > 2; })) {
        for (vec3& color : colors) color /= 255;
    }
}

class ObjParser {
public:
    explicit ObjParser(std::string_view text) : reader_(text) {}

    ObjFile parse(const std::string& activity, const Monitor& monitor) {
        const auto size = float(reader_.bytes_left());
        for (Statement statement; reader_.next(statement);) {
            read_statement(statement.keyword, statement.rest);
            if (reader_.line() % lines_between_reports > 0) continue;
            monitor.progress(activity, 1 - float(reader_.bytes_left()) / size);
        }
        if (!obj_.colors.empty()) obj_.colors.resize(obj_.positions.size(), vec3(1));
        normalize_colors(obj_.colors);
        return std::move(obj_);
    }

private:
    void read_statement(std::string_view keyword, std::string_view rest) {
        if (keyword == "v") {
            read_vertex(rest);
        } else if (keyword == "vt") {
            obj_.uvs.emplace_back(read_numbers(rest).triple());
        } else if (keyword == "vn") {
            obj_.normals.emplace_back(read_numbers(rest).triple());
        } else if (keyword == "f" || keyword == "fo") {
            read_element(rest, Topology::triangles, 3);
        } else if (keyword == "l") {
            read_element(rest, Topology::lines, 2);
        } else if (keyword == "p") {
            read_element(rest, Topology::points, 1);
        } else if (keyword == "s") {
            smoothing_group_ = rest == "on" ? 1 : std::max(read_integer(rest).value_or(0), 0);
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

    void read_vertex(std::string_view text) {
        // nan, inf, 1.#QNAN and 1.#IND. The faces of such a vertex are dropped later.
        const auto is_n = [](char c) { return c == 'n' || c == 'N'; };
        const bool finite = std::ranges::none_of(text, is_n);
        const Numbers numbers = finite ? read_numbers(text) : Numbers{{infinity}};
        if (numbers.count == 6) {
            obj_.colors.resize(obj_.positions.size(), vec3(1));
            obj_.colors.emplace_back(numbers.triple(3));
        }
        if (!finite) obj_.warnings.emplace("vertices that are not finite are left out, with their faces");
        obj_.positions.push_back(numbers.triple());
    }

    static std::optional<int> read_integer(std::string_view text) {
        int value = 0;
        const auto result = std::from_chars(text.data() + text.starts_with('+'), text.data() + text.size(), value);
        return result.ec == std::errc::invalid_argument ? std::nullopt : std::optional(value);
    }

    // Takes the next index off "position/uv/normal". It counts from 1, or back from the last of the `count` so far;
    // "1//3" and "1/0/3" both leave one out.
    int take_index(std::string_view& corner, std::size_t count, bool required = false) const {
        const std::string_view digits(corner.begin(), std::ranges::find(corner, '/'));
        corner.remove_prefix(std::min(digits.size() + 1, corner.size()));
        const std::optional<int> index = digits.empty() ? 0 : read_integer(digits);
        if (!index || (required && index == 0)) fail("line {}: an index is zero or not a number", reader_.line());
        return *index < 0 ? int(count) + *index : *index - 1;
    }

    void read_element(std::string_view text, Topology topology, std::size_t fewest_corners) {
        const std::size_t first = obj_.corners.size();
        text = text.substr(0, text.find('#'));
        std::string_view ahead = text;
        for (std::size_t i = 0; i < fewest_corners; ++i) {
            if (!take_word(ahead).empty()) continue;
            obj_.warnings.emplace("faces or lines with too few corners are left out");
            return;
        }
        for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
            obj_.corners.push_back({take_index(word, obj_.positions.size(), true), take_index(word, obj_.uvs.size()),
                                    take_index(word, obj_.normals.size())});
        }
        const auto count = std::uint32_t(obj_.corners.size() - first);
        if (topology == Topology::triangles) check_triangle_limit(triangles_ += count - 2);
        obj_.elements.push_back({current_primitive(topology), count, smoothing_group_});
        group_is_empty_ = false;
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
    std::string text = decode_statements(std::move(bytes));
    std::erase(text, '\0');
    return ObjParser(text).parse("Reading " + file.filename().string(), monitor);
}

}  // namespace burnish::obj
