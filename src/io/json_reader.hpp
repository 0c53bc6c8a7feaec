#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>

#include "core/error.hpp"
#include "core/math.hpp"
#include "scene/settings/field.hpp"

namespace burnish {

// A place in a JSON document, which may hold nothing. An absent value has no members or items and gives the fallback;
// one of the wrong kind fails with a message that says where it is.
class JsonValue {
public:
    JsonValue() = default;

    // Text that people edit. Comments are allowed, and errors read "FILE:LINE:COLUMN: CAUSE", or with no file only the
    // cause. The text starts on `first_line` of the file.
    static JsonValue parse(std::string text, Path file, int first_line = 1);

    // Text that a program wrote, perhaps all on one line. A null member counts as absent, and errors give the path:
    // "meshes[2].primitives[0].mode CAUSE".
    static JsonValue parse_generated(std::string_view text);

    explicit operator bool() const { return value_ != nullptr; }
    bool is_null() const { return type() == "null"; }
    bool is_text() const { return type() == "string"; }
    bool is_number() const { return type() == "number"; }
    bool is_array() const { return type() == "array"; }
    bool is_object() const { return type() == "object"; }
    const std::string& path() const { return path_; }
    std::string key() const { return path_.substr(key_start_); }

    // Objects.
    JsonValue operator[](std::string_view key) const;
    JsonValue at(std::string_view key) const;                                                 // fails if it is absent
    JsonValue extension(std::string_view name) const { return (*this)["extensions"][name]; }  // glTF's
    std::vector<JsonValue> members() const;                                                   // sorted by key
    void allow_keys(const std::vector<std::string>& keys) const;  // fails, with a suggestion, at any other

    // Arrays.
    std::size_t size() const;
    JsonValue at(std::size_t index) const;
    std::vector<JsonValue> items() const;

    // Values.
    bool flag(bool fallback = false) const;
    std::string_view text(std::string_view fallback = {}) const;  // lasts as long as any place in the document
    std::size_t whole() const;
    std::size_t whole(std::size_t fallback) const { return value_ ? whole() : fallback; }
    double precise_number() const;
    float number(float fallback) const { return value_ ? float(precise_number()) : fallback; }
    std::vector<float> numbers(std::size_t count) const;
    Value as(const FieldInfo& field) const;

    template <int Size, class T>
    glm::vec<Size, T> vector(glm::vec<Size, T> fallback) const {
        if (value_ && size() != Size) reject("must have {} numbers", Size);
        for (int i = 0; i < Size && value_; ++i) fallback[i] = T(at(i).precise_number());
        return fallback;
    }

    // For a value that refers to an item of `list`.
    int index_in(const JsonValue& list) const;
    JsonValue item_of(const JsonValue& list) const { return list.at(index_in(list)); }

    // A scalar or an array of numbers, as it would be typed on a command line.
    std::string spelling() const;
    std::string dump() const;  // as JSON

    [[noreturn]] void reject(std::string_view cause) const;

    template <class First, class... Rest>
    [[noreturn]] void reject(fmt::format_string<First, Rest...> cause, First&& first, Rest&&... rest) const {
        reject(fmt::format(cause, std::forward<First>(first), std::forward<Rest>(rest)...));
    }

private:
    struct Document;

    explicit JsonValue(std::shared_ptr<const Document> document);
    JsonValue child(const nlohmann::json* value, std::string_view before, std::string_view key,
                    std::string_view after) const;
    std::string_view type() const;
    void expect(bool holds, std::string_view kind, std::string_view in_plain_words = {}) const;

    std::shared_ptr<const Document> document_;
    const nlohmann::json* value_ = nullptr;
    std::string path_;
    std::size_t key_start_ = 0;
};

}  // namespace burnish
