#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "core/error.hpp"
#include "core/math.hpp"

namespace burnish::gltf {

// A place in a JSON document, which may hold nothing. An absent value gives the fallback; one of the wrong kind fails
// with its path, such as "meshes[2].primitives[0].mode".
class Json {
public:
    Json() = default;
    explicit Json(const nlohmann::json* value, std::string path = {}) : value_(value), path_(std::move(path)) {}

    explicit operator bool() const { return value_ != nullptr; }
    const std::string& path() const { return path_; }

    Json operator[](std::string_view key) const;
    Json extension(std::string_view name) const { return (*this)["extensions"][name]; }
    std::vector<std::string> keys() const;

    std::size_t size() const;
    Json at(std::size_t index) const;
    std::vector<Json> items() const;

    bool flag(bool fallback = false) const;
    std::string_view text(std::string_view fallback = {}) const;
    std::size_t whole() const;
    std::size_t whole(std::size_t fallback) const { return value_ ? whole() : fallback; }
    double precise_number() const;
    float number(float fallback) const { return value_ ? float(precise_number()) : fallback; }

    template <int Size, class T>
    glm::vec<Size, T> vector(glm::vec<Size, T> fallback) const {
        if (value_ && size() != Size) reject("must have {} numbers", Size);
        for (int i = 0; i < Size && value_; ++i) fallback[i] = T(at(i).precise_number());
        return fallback;
    }

    // For a value that refers to an item of `list`.
    int index_in(const Json& list) const;
    Json item_of(const Json& list) const { return list.at(index_in(list)); }

    template <class... Args>
    [[noreturn]] void reject(fmt::format_string<Args...> cause, Args&&... args) const {
        fail("{} {}", path_.empty() ? "the document" : path_, fmt::format(cause, std::forward<Args>(args)...));
    }

private:
    void expect(bool holds, std::string_view kind) const;

    const nlohmann::json* value_ = nullptr;
    std::string path_;
};

std::shared_ptr<const nlohmann::json> parse_json(std::string_view text);

}  // namespace burnish::gltf
