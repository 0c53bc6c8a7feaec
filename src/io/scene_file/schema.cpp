#include <nlohmann/json.hpp>

#include "io/scene_file/format.hpp"

namespace burnish {
namespace {

using Schema = nlohmann::ordered_json;

Schema typed(const char* type, const std::string& description) {
    return {{"description", description}, {"type", type}};
}

Schema defined(const std::string& name) {
    return {{"$ref", "#/definitions/" + name}};
}

Schema list_schema(const std::string& description, Schema item, int count = 0) {
    Schema schema = typed("array", description);
    schema["items"] = std::move(item);
    if (count > 0) schema["minItems"] = schema["maxItems"] = count;
    return schema;
}

Schema object_schema(Schema properties, const std::vector<std::string>& required = {}) {
    Schema schema = {{"type", "object"}, {"properties", std::move(properties)}, {"additionalProperties", false}};
    if (!required.empty()) schema["required"] = required;
    return schema;
}

Schema any_of_schemas(const std::vector<Schema>& alternatives) {
    return {{"anyOf", alternatives}};
}

Schema field_schema(const FieldInfo& field) {
    const Schema value = value_json(field, field.default_value);
    Schema scalar = {{"type", std::holds_alternative<int>(field.default_value) ? "integer" : "number"}};
    if (std::isfinite(field.min)) scalar["minimum"] = float_json(float(field.min));
    if (std::isfinite(field.max)) scalar["maximum"] = float_json(float(field.max));

    Schema schema = typed(value.type_name(), field.help);
    if (value.is_number()) schema.update(scalar);
    if (value.is_array()) schema = list_schema(field.help, scalar, int(value.size()));
    if (!field.choices.empty()) schema["enum"] = field.choices;
    schema["default"] = value;
    return schema;
}

template <class Owner>
Schema fields_schema(const Fields<Owner>& fields, Schema properties = Schema::object()) {
    for (const FieldInfo& field : fields) properties[field.name] = field_schema(field);
    return object_schema(std::move(properties));
}

// The keys that pick one of the inputs' own nodes, materials or lights, and then `others`.
Schema with_reference_keys(const Schema& others = Schema::object()) {
    Schema keys = {{"name", typed("string", "Its name in the input")},
                   {"index", typed("integer", "Its number, from 0, where names are shared")}};
    keys["index"]["minimum"] = 0;
    keys.update(others);
    return keys;
}

Schema map_schema() {
    const Schema file = typed("string", "An image file");
    Schema slot = typed("string", "The slot of `material` to take the image from");
    slot["enum"] = slot_names();
    const Schema full = fields_schema(
        map_fields(), {{"file", file},
                       {"material", defined("reference")},
                       {"slot", slot},
                       {"transform", list_schema("A 3x3 matrix for uv, column by column", {{"type", "number"}}, 9)}});
    return any_of_schemas({typed("null", "No map"), file, full});
}

Schema material_schema() {
    Schema maps;
    for (const std::string& slot : slot_names()) maps[slot] = defined("map");
    return fields_schema(material_fields(),
                         with_reference_keys({{"source", typed("string", "The preset or texture folder to start from")},
                                              {"maps", object_schema(maps)}}));
}

Schema node_schema(const Schema& others = Schema::object()) {
    const Schema part = any_of_schemas({typed("null", "As in the input"), defined("reference")});
    Schema keys = with_reference_keys({{"rotation", list_schema("A quaternion, w last", {{"type", "number"}}, 4)},
                                       {"material", defined("reference")},
                                       {"parts", list_schema("The material of each of its own parts", part)},
                                       {"hidden_parts", list_schema("Their numbers, from 0", {{"type", "integer"}})}});
    keys.update(others);
    return fields_schema(node_fields(), keys);
}

Schema light_schema() {
    return fields_schema(light_fields(), with_reference_keys({{"removed", typed("boolean", "Leave the light out")},
                                                              {"node", defined("reference")}}));
}

}  // namespace

std::string scene_schema() {
    Schema schema = {{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "Burnish scene"}};
    const Schema object =
        node_schema({{"input", typed("string", "A model or a built-in name")}, {"copy", defined("reference")}});
    schema.update(object_schema({{"$schema", {{"type", "string"}}},
                                 {"version", {{"const", scene_file_version}}},
                                 {"inputs", list_schema("Models and built-in names", {{"type", "string"}})},
                                 {"added_objects", list_schema("More models, and copies of nodes", object)},
                                 {"settings", fields_schema(settings_fields())},
                                 {"materials", list_schema("Changes to the inputs' materials", defined("material"))},
                                 {"added_materials", list_schema("Materials for nodes to name", defined("material"))},
                                 {"nodes", list_schema("Changes to the inputs' nodes", node_schema())},
                                 {"lights", list_schema("Changes to the inputs' lights", defined("light"))},
                                 {"added_lights", list_schema("Lights of the scene's own", defined("light"))}},
                                {"version", "inputs"}));
    schema["definitions"] = {
        {"reference", any_of_schemas({typed("string", "A name"), object_schema(with_reference_keys())})},
        {"map", map_schema()},
        {"material", material_schema()},
        {"light", light_schema()}};
    return format_json(schema);
}

}  // namespace burnish
