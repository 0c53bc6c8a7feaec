#pragma once

#include <nlohmann/json_fwd.hpp>

#include "io/scene_file/scene_file.hpp"

// What the scene file's reader, writer and schema share.
namespace burnish {

// The members that a field can describe; a node's rotation and a map's transform are lists of numbers.
const Fields<Node>& node_fields();
const Fields<TextureMap>& map_fields();

std::vector<std::string> slot_names();

// JSON is UTF-8, and a model's names may not be.
std::string as_utf8(const std::string& name);

// The shortest decimal that reads back as the same float.
nlohmann::ordered_json float_json(float value);
nlohmann::ordered_json value_json(const FieldInfo& field, const Value& value);

// Indented, with each list of plain values on one line.
std::string format_json(const nlohmann::ordered_json& value);

}  // namespace burnish
