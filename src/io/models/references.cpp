#include "io/models/references.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>

#include "core/text.hpp"

namespace burnish {
namespace {

constexpr std::string_view file_scheme = "file://";
constexpr std::size_t max_folders_tried = 8;  // each try lists folders, and no download nests its images deeper

std::optional<Path> child_in_any_case(const Path& folder, std::string_view name) {
    std::error_code error;
    if (exists(folder / name, error)) return folder / name;
    const std::string wanted = lower_case(name);
    std::optional<Path> found;
    for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, error)) {
        const Path candidate = folder / entry.path().filename();
        if (lower_case(candidate.filename().string()) == wanted && (!found || candidate < *found)) found = candidate;
    }
    return found;
}

std::optional<Path> file_in_any_case(const Path& folder, std::span<const std::string_view> components) {
    std::optional<Path> path = folder;
    for (const std::string_view component : components) {
        if (path) path = child_in_any_case(*path, component);
    }
    std::error_code error;
    return path && is_regular_file(*path, error) ? path : std::nullopt;
}

}  // namespace

bool is_network_uri(std::string_view reference) {
    const std::size_t end = reference.find("://");
    const bool is_drive = end == 1;
    return end != std::string_view::npos && !is_drive && !reference.starts_with(file_scheme);
}

Path find_referenced_file(const Path& folder, std::string_view reference) {
    std::string text(trim(reference));
    if (text.size() > 1 && text.front() == '"' && text.back() == '"') text = text.substr(1, text.size() - 2);
    if (is_network_uri(text)) return text;
    if (text.starts_with(file_scheme)) text.erase(0, file_scheme.size());
    std::ranges::replace(text, '\\', '/');

    std::vector<std::string_view> components = split(text, '/');
    std::erase(components, "");
    if (components.empty()) return folder / text;
    if (const auto found = file_in_any_case(folder, components)) return *found;
    for (std::size_t kept = std::min(components.size() - 1, max_folders_tried); kept > 0; --kept) {
        if (const auto found = file_in_any_case(folder, std::span(components).last(kept))) return *found;
    }
    std::error_code error;
    if (is_regular_file(folder / text, error)) return folder / text;

    // Downloads keep their images in a folder beside the model or beside the model's folder.
    const std::string_view nearby[] = {"..", "textures", components.back()};
    if (const auto found = file_in_any_case(folder, std::span(nearby).last(2))) return *found;
    return file_in_any_case(folder, nearby).value_or(folder / text);
}

std::string percent_decode(std::string_view uri) {
    std::string text;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        std::uint8_t byte = 0;
        const char* digits = uri.data() + i + 1;
        const bool escaped =
            uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        text += escaped ? char(byte) : uri[i];
        if (escaped) i += 2;
    }
    return text;
}

}  // namespace burnish
