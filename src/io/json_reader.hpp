#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>

#include "core/error.hpp"
#include "scene/field.hpp"

namespace burnish {

// One value of a JSON text that people edit. It knows where it stands, so an error can say "FILE:LINE:COLUMN: CAUSE".
class JsonValue {
public:
    // Comments are allowed. The text starts on `first_line` of the file; with no file, errors give only the cause.
    static JsonValue parse(std::string text, Path file, int first_line = 1);

    bool is_null() const;
    bool is_text() const;
    bool is_number() const;
    bool is_array() const;
    bool is_object() const;

    // These fail for a value of another kind.
    std::vector<JsonValue> items() const;
    std::vector<JsonValue> members() const;  // sorted by key
    std::optional<JsonValue> find(const std::string& key) const;
    JsonValue at(const std::string& key) const;
    std::string text() const;
    std::vector<float> numbers(std::size_t count) const;
    Value as(const FieldInfo& field) const;

    // A scalar or an array of numbers, as it would be typed on a command line.
    std::string spelling() const;

    std::string dump() const;  // as JSON
    const std::string& key() const { return path_.back(); }

    // Fails, with a suggestion, at the first key that is not one of these.
    void allow_keys(const std::vector<std::string>& keys) const;

    [[noreturn]] void reject(const std::string& cause) const;

private:
    struct Document;

    JsonValue child(const nlohmann::json& value, std::string step) const;

    std::shared_ptr<const Document> document_;
    const nlohmann::json* value_ = nullptr;
    std::vector<std::string> path_;  // keys and indices, from the root
};

}  // namespace burnish
