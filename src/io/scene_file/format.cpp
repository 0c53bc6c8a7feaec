#include "io/scene_file/format.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "core/text.hpp"

namespace burnish {
namespace {

std::string indent_json(const nlohmann::ordered_json& value, const std::string& margin) {
    if (value.is_primitive() || value.empty()) return value.dump();
    const std::string inner = margin + "  ";
    std::vector<std::string> parts;
    bool one_line = value.is_array();
    for (const auto& item : value.items()) {
        const std::string key = value.is_object() ? nlohmann::ordered_json(item.key()).dump() + ": " : "";
        parts.push_back(key + indent_json(item.value(), inner));
        one_line = one_line && item.value().is_primitive();
    }
    if (one_line) return "[" + join(parts, ", ") + "]";
    const std::string_view brackets = value.is_array() ? "[]" : "{}";
    return fmt::format("{}\n{}{}\n{}{}", brackets[0], inner, join(parts, ",\n" + inner), margin, brackets[1]);
}

}  // namespace

const Fields<Node>& node_fields() {
    static const Fields<Node> all = [] {
        Fields<Node> fields = {field(&Node::visible, {"visible", "Hiding a node hides all below it"}),
                               field(&Node::removed, {"removed", "Leave it out, with all below it"})};
        nest_fields<Node, Transform>(
            fields, "", &Node::transform,
            {field(&Transform::translation, {"translation", "In the parent's space"}),
             field(&Transform::scale, {"scale", "Along the node's own axes"}),
             field(&Transform::shear,
                   {"shear", "After the scale: x gains these times y and z, and y the last times z"})});
        return fields;
    }();
    return all;
}

const Fields<TextureMap>& map_fields() {
    static const std::vector<std::string> wraps = {"repeat", "clamp", "mirror"};
    static const Fields<TextureMap> fields = {
        field(&TextureMap::channel, {"channel", "Where a one-number map keeps its value: 0 is red and 3 alpha", 0, 3}),
        field(&TextureMap::uv_set, {"uv_set", "The texture coordinates to use", 0, 1}),
        field(&TextureMap::wrap_u, choice("wrap_u", "What lies beyond the left and right edges", wraps)),
        field(&TextureMap::wrap_v, choice("wrap_v", "What lies beyond the top and bottom edges", wraps)),
        field(&TextureMap::nearest, {"nearest", "Show texels as squares"}),
        field(&TextureMap::mipmaps,
              {"mipmaps", "Average texels that are seen small; off for an atlas with no gutters"}),
    };
    return fields;
}

std::vector<std::string> slot_names() {
    std::vector<std::string> names(slot_count);
    for (std::size_t slot = 0; slot < slot_count; ++slot) names[slot] = slot_info(Slot(slot)).name;
    return names;
}

std::string as_utf8(const std::string& name) {
    if (std::ranges::all_of(name, [](char byte) { return (byte & 0x80) == 0; })) return name;
    using Json = nlohmann::ordered_json;
    return Json::parse(Json(name).dump(-1, ' ', false, Json::error_handler_t::replace)).get<std::string>();
}

nlohmann::ordered_json float_json(float value) {
    const std::string text = fmt::format("{}", value);
    double decimal = 0;
    std::from_chars(text.data(), text.data() + text.size(), decimal);
    if (std::abs(decimal) < 1e9 && decimal == std::trunc(decimal)) return int(decimal);  // fits an int
    return decimal;
}

nlohmann::ordered_json value_json(const FieldInfo& field, const Value& value) {
    using Json = nlohmann::ordered_json;
    if (!field.choices.empty()) return format_value(field, value);
    const auto scalar = []<class T>(const T& held) {
        if constexpr (std::is_same_v<T, float>) {
            return float_json(held);
        } else {
            return Json(held);
        }
    };
    const auto convert = [&]<class T>(const T& held) {
        if constexpr (requires { held.x; }) {
            Json list;
            for (int i = 0; i < T::length(); ++i) list.push_back(scalar(held[i]));
            return list;
        } else {
            return scalar(held);
        }
    };
    return std::visit(convert, value);
}

std::string format_json(const nlohmann::ordered_json& value) {
    return indent_json(value, "") + "\n";
}

}  // namespace burnish
