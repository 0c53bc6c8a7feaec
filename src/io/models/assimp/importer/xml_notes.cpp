#include <fmt/ranges.h>

#include <array>
#include <cstdlib>
#include <glm/gtc/type_ptr.hpp>
#include <iterator>
#include <pugixml.hpp>
#include <sstream>

#include "core/text.hpp"
#include "io/models/assimp/importer/notes.hpp"
#include "io/models/geometry.hpp"

namespace burnish::assimp {
namespace {

using Element = pugi::xml_node;

// Where this fails, Assimp will say why.
bool parse_xml(const std::string& text, pugi::xml_document& document) {
    return document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata,
                                pugi::encoding_utf8);
}

std::string write_xml(const pugi::xml_document& document) {
    std::ostringstream text;
    document.save(text, "", pugi::format_raw);
    return std::move(text).str();
}

// A COLLADA file whose elements can be found by the URLs that refer to them.
class Collada {
public:
    explicit Collada(pugi::xml_document& document) : root_(document.child("COLLADA")) {
        for (const pugi::xpath_node& each : root_.select_nodes("//*[@id]")) {
            by_id_.try_emplace(each.node().attribute("id").value(), each.node());
        }
    }

    std::vector<Element> select(const char* path) const {
        std::vector<Element> elements;
        for (const pugi::xpath_node& each : root_.select_nodes(path)) elements.push_back(each.node());
        return elements;
    }

    Element find(std::string_view url) const {
        const auto found = by_id_.find(std::string(url.substr(url.starts_with('#') ? 1 : 0)));
        return found == by_id_.end() ? Element() : found->second;
    }

    // The <source> behind one of an element's inputs.
    Element input(Element owner, const char* semantic) const {
        return find(owner.find_child_by_attribute("input", "semantic", semantic).attribute("source").value());
    }

    // The <geometry> under any skin and morph.
    Element geometry(std::string_view url) const {
        Element element = find(url);
        for (const char* kind : {"skin", "morph"}) {
            if (element.child(kind)) element = find(element.child(kind).attribute("source").value());
        }
        return element;
    }

    // Its ids go with it, as its memory is freed.
    void remove(Element element) {
        for (const pugi::xpath_node& each : element.select_nodes("descendant-or-self::*[@id]"))
            by_id_.erase(each.node().attribute("id").value());
        element.parent().remove_child(element);
    }

private:
    Element root_;
    std::map<std::string, Element> by_id_;
};

template <class Number>
std::vector<Number> numbers_in(Element element) {
    std::istringstream text(element.child_value());
    return {std::istream_iterator<Number>(text), std::istream_iterator<Number>()};
}

std::vector<float> floats_of(Element source) {
    return numbers_in<float>(source.child("float_array"));
}

// Assimp refuses a polygon with holes, so each becomes a plain one, with a slit to each hole.
void join_polygon_holes(Collada& file, Element polygons) {
    std::size_t stride = 1;  // indices for each corner
    for (const Element input : polygons.children("input"))
        stride = std::max(stride, std::size_t(input.attribute("offset").as_uint()) + 1);
    const std::size_t offset =
        polygons.find_child_by_attribute("input", "semantic", "VERTEX").attribute("offset").as_uint();
    const Element source = file.input(file.input(polygons, "VERTEX"), "POSITION");
    const std::size_t width = source.child("technique_common").child("accessor").attribute("stride").as_uint(3);
    const std::vector<float> positions = floats_of(source);
    while (const Element holed = polygons.child("ph")) {
        std::vector<std::size_t> indices;
        std::vector<std::uint32_t> sizes;
        for (const Element ring : holed) {
            const std::vector<std::size_t> own = numbers_in<std::size_t>(ring);
            if (own.size() < 3 * stride) continue;
            sizes.push_back(std::uint32_t(own.size() / stride));
            indices.insert(indices.end(), own.begin(), own.end() - std::ptrdiff_t(own.size() % stride));
        }
        std::vector<dvec3> points;
        for (std::size_t i = offset; i < indices.size(); i += stride) {
            if (indices[i] >= positions.size() || width * indices[i] + 3 > positions.size())
                fail("a polygon uses vertex {}, which is missing", indices[i]);
            points.emplace_back(glm::make_vec3(&positions[width * indices[i]]));
        }
        if (sizes.empty()) fail("a polygon has fewer than three corners");
        std::string text;
        for (const std::uint32_t corner : join_holes(points, sizes))
            text += fmt::format("{} ", fmt::join(std::span(indices).subspan(corner * stride, stride), " "));
        polygons.insert_child_before("p", holed).text() = text.c_str();
        file.remove(holed);
    }
}

// Assimp cannot read it. As in RenderMan, points slide along the second axis until the first has turned by the angle.
void skew_to_matrix(Element skew) {
    std::vector<float> n = numbers_in<float>(skew);
    n.resize(7);
    const vec3 turned = glm::make_vec3(&n[1]);
    const vec3 along = unit_or(glm::make_vec3(&n[4]), vec3(0));
    const vec3 across = unit_or(turned - along * glm::dot(turned, along), vec3(0));
    const float before = std::atan2(glm::dot(turned, along), glm::dot(turned, across));
    const mat4 rows(mat3(1) +
                    (std::tan(before + glm::radians(n[0])) - std::tan(before)) * glm::outerProduct(across, along));
    skew.set_name("matrix");
    skew.text() = fmt::format("{}", fmt::join(std::span(glm::value_ptr(rows), 16), " ")).c_str();
}

void warn_of_elements(const pugi::xml_document& document, const char* unread, Imported& imported) {
    for (const pugi::xpath_node& each : document.select_nodes(unread))
        imported.warn(fmt::format("<{}> is left out", each.node().name()));
}

// By geometry. The channels that drive their weights are read too, and aimed at nothing.
std::map<Element, Morph> read_morphs(const Collada& file) {
    std::map<Element, Morph> morphs;
    std::map<Element, Morph*> by_weights;
    for (const Element morph : file.select("library_controllers/controller/morph")) {
        const Element weights = file.input(morph.child("targets"), "MORPH_WEIGHT");
        Morph& noted = morphs[file.geometry(morph.attribute("source").value())];
        noted.relative = std::string_view(morph.attribute("method").value()) == "RELATIVE";
        const Element targets = file.input(morph.child("targets"), "MORPH_TARGET");
        std::istringstream ids(targets.child_value(targets.child("IDREF_array") ? "IDREF_array" : "Name_array"));
        for (std::string id; ids >> id;) noted.targets.push_back(id);
        noted.weights = floats_of(weights);
        noted.weights.resize(noted.targets.size());
        by_weights[weights] = by_weights[weights.child("float_array")] = &noted;
    }
    for (const Element channel : file.select("library_animations//channel")) {
        const std::string target = channel.attribute("target").value();  // WEIGHTS(N)
        const std::size_t bracket = target.find('(');
        const Element weights = file.find(target.substr(0, bracket));
        if (bracket == std::string::npos || !weights || !by_weights.contains(weights)) continue;
        const Element sampler = file.find(channel.attribute("source").value());
        const std::vector<float> times = floats_of(file.input(sampler, "INPUT"));
        const std::vector<float> values = floats_of(file.input(sampler, "OUTPUT"));
        Curve& curve = by_weights[weights]->curves[unsigned(std::strtoul(&target[bracket + 1], nullptr, 10))];
        for (std::size_t i = 0; i < std::min(times.size(), values.size()); ++i) curve[times[i]] = values[i];
        channel.attribute("target").set_value("/");
    }
    return morphs;
}

// Of lights, cameras, materials and visibility, which Assimp passes over.
void warn_of_other_channels(const Collada& file, Imported& imported) {
    for (const Element channel : file.select("library_animations//channel")) {
        const std::string_view target = channel.attribute("target").value();
        const Element owner = file.find(target.substr(0, target.find('/')));
        if (!owner || (std::string_view(owner.name()) == "node" && !target.ends_with("/visibility"))) continue;
        imported.warn(fmt::format("the animation of '{}', and of all but transforms and morphs, is left out", target));
        return;
    }
}

void add_shape_nodes(Element node, const Morph& morph) {
    for (const std::string& target : morph.targets) {
        Element shape = node.append_child("node");
        shape.append_attribute("name") = std::string(shape_tag).c_str();
        shape.append_child("instance_geometry").append_attribute("url") = ("#" + target).c_str();
    }
}

// Whatever refers to a morph gets its base geometry instead.
void remove_morphs(Collada& file) {
    for (Element user : file.select("//skin | //instance_controller")) {
        const bool is_skin = std::string_view(user.name()) == "skin";
        pugi::xml_attribute url = user.attribute(is_skin ? "source" : "url");
        const Element morph = file.find(url.value()).child("morph");
        if (!morph) continue;
        url = morph.attribute("source").value();
        if (!is_skin) user.set_name("instance_geometry");
    }
    for (const Element controller : file.select("library_controllers/controller[morph]")) file.remove(controller);
}

// Assimp would make an animation of each <animation>, and of a clip forget the name and the span. So each clip becomes
// one flat <animation>. Without clips, all of a file's channels play together.
std::vector<Clip> merge_animations(Collada& file) {
    const std::vector<Element> animations = file.select("library_animations/animation");
    if (animations.empty()) return {};
    std::vector<Clip> clips;
    const auto add_clip = [&](Clip clip, const std::vector<Element>& members) {
        Element merged = animations.front().parent().append_child("animation");
        merged.append_attribute("name") = fmt::format("{}{}", unique_tag, clips.size()).c_str();
        for (const char* path : {".//source", ".//sampler", ".//channel"}) {
            const pugi::xpath_query query(path);
            for (const Element member : members) {
                for (const pugi::xpath_node& part : member.select_nodes(query)) merged.append_copy(part.node());
            }
        }
        clips.push_back(std::move(clip));
    };
    for (const Element clip : file.select("library_animation_clips/animation_clip")) {
        std::vector<Element> members;
        for (const Element each : clip.children("instance_animation"))
            members.push_back(file.find(each.attribute("url").value()));
        const float start = clip.attribute("start").as_float();
        const float end = clip.attribute("end").as_float();
        add_clip({clip.attribute("name").as_string(clip.attribute("id").value()), start, end > start ? end : infinity},
                 members);
    }
    if (clips.empty())
        add_clip({animations.size() == 1 ? animations.front().attribute("name").as_string("animation") : "animation"},
                 animations);
    for (const Element animation : animations) file.remove(animation);
    for (const Element library : file.select("library_animation_clips")) file.remove(library);
    return clips;
}

// Gives the new name.
std::string name_uniquely(Element node, int number) {
    const std::string name = node.attribute("name").value();
    if (!node.attribute("sid") && !name.empty()) node.append_attribute("sid") = name.c_str();  // for skins that use it
    std::string unique = fmt::format("{}{}{}", name, unique_tag, number);
    node.remove_attribute("name");
    node.append_attribute("name") = unique.c_str();
    return unique;
}

// The standard has no word for it; Maya's and 3ds Max's exporters use an <extra>.
bool is_invisible(Element node) {
    const std::string_view value = trim(node.select_node("extra/technique/visibility").node().child_value());
    return value == "0" || value == "false";
}

}  // namespace

Notes prepare_collada(std::string& text, bool animated, Imported& imported) {
    const auto mentions = [&](const char* word) { return text.find(word) != std::string::npos; };
    // The last two are for Assimp 5.2, which refuses a colour that starts with a space.
    if (std::ranges::none_of(std::array{"<channel", "<controller", "<visibility", "<ph>", "<skew", "<spline", "<brep",
                                        "<convex_mesh", "<orthographic", "<color> ", "<color>\n"},
                             mentions))
        return {};
    pugi::xml_document document;
    if (!parse_xml(text, document)) return {};
    while (!animated && document.child("COLLADA").remove_child("library_animations")) continue;
    while (!animated && document.child("COLLADA").remove_child("library_animation_clips")) continue;
    Collada file(document);
    warn_of_elements(document, "//geometry/spline | //geometry/brep | //geometry/convex_mesh | //optics//orthographic",
                     imported);
    for (const Element polygons : file.select("//polygons[ph][not(ancestor::ph)]")) join_polygon_holes(file, polygons);
    for (const Element skew : file.select("//node/skew")) skew_to_matrix(skew);
    if (!file.select("library_animations//Name_array[contains(., 'BEZIER') or contains(., 'HERMITE') or contains(., "
                     "'STEP')]")
             .empty()) {
        imported.warn("curved and stepped animation is played in straight lines between its keys");
    }

    Notes notes;
    const std::map<Element, Morph> morphs = read_morphs(file);
    warn_of_other_channels(file, imported);
    int count = 0;
    for (const Element node : file.select("//node")) {
        const std::string name = name_uniquely(node, count++);
        if (is_invisible(node)) notes.hidden.insert(name);
        for (const char* kind : {"instance_geometry", "instance_controller"}) {
            const auto morph = morphs.find(file.geometry(node.child(kind).attribute("url").value()));
            if (!node.child(kind) || morph == morphs.end()) continue;
            if (notes.morphs.try_emplace(name, morph->second).second) add_shape_nodes(node, morph->second);
        }
    }
    for (Element skin : file.select("//skin[not(bind_shape_matrix)]")) {  // which Assimp would take to be zero
        skin.prepend_child("bind_shape_matrix").text() = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";
    }
    remove_morphs(file);
    notes.clips = merge_animations(file);
    text = write_xml(document);
    return notes;
}

void prepare_x3d(std::string& text, Imported& imported) {
    pugi::xml_document document;
    if (!parse_xml(text, document)) return;
    const char* unread = "//Text | //ProtoInstance | //TimeSensor | //unit | //*[starts-with(name(), 'Nurbs')]";
    warn_of_elements(document, unread, imported);

    // Assimp 5.2 loses a group wherever it is used again, so each use becomes a copy.
    std::map<std::string, Element> defined;
    for (const pugi::xpath_node& each : document.select_nodes("//*[@DEF or @USE]")) {
        Element node = each.node();
        if (node.attribute("DEF")) {
            defined[node.attribute("DEF").value()] = node;
        } else if (const Element original = defined[node.attribute("USE").value()]; original && !node.first_child()) {
            node.parent().insert_copy_after(original, node);
            node.parent().remove_child(node);
        }
    }
    text = write_xml(document);
}

Notes prepare_amf(const std::string& text) {
    pugi::xml_document document;
    document.load_buffer(text.data(), text.size());
    return {.metres_per_unit = metres_per(lower_case(document.child("amf").attribute("unit").as_string("millimeter")))};
}

}  // namespace burnish::assimp
