#include "io/models/references.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>

#include "core/files.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "io/sources/file_names.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

constexpr std::string_view file_scheme = "file://";
constexpr std::size_t max_folders_tried = 8;  // each try lists folders, and no download nests its images deeper

// What artists paint in, and sites convert when a model is uploaded.
constexpr std::string_view working_image_extensions[] = {".psd", ".psb", ".xcf", ".kra", ".tx", ".tex",
                                                         ".iff", ".sgi", ".rgb", ".pcx", ".ktx"};

// Of several copies of an image, the lossless one. The rest follow by name.
constexpr std::string_view best_image_extensions[] = {".png", ".tga", ".tif", ".tiff"};

using Components = std::span<const std::string_view>;

// An empty folder is the working one.
std::vector<Path> paths_in(const Path& folder) {
    std::vector<Path> paths = list_source(folder.empty() ? "." : folder);
    for (Path& path : paths) path = folder / path.filename();
    return paths;
}

std::optional<Path> child_in_any_form(const Path& folder, std::string_view name) {
    if (name == ".") return folder;
    if (name == "..") {
        const Path parent = source_parent(folder);
        return parent.empty() ? std::nullopt : std::optional(parent);
    }
    if (source_exists(folder / name)) return folder / name;
    const std::vector<Path> paths = paths_in(folder);
    std::vector<std::string> names(paths.size());
    std::ranges::transform(paths, names.begin(),
                           [](const Path& path) { return folded_name(path.filename().native()); });
    for (const std::string& spelling : spellings_of(std::string(name))) {
        const auto found = std::ranges::find(names, folded_name(spelling));
        if (found != names.end()) return paths[found - names.begin()];
    }
    return std::nullopt;
}

std::optional<Path> descend_in_any_form(const Path& folder, Components components) {
    std::optional<Path> path = folder;
    for (const std::string_view component : components) {
        if (path) path = child_in_any_form(*path, component);
    }
    return path;
}

// Sketchfab keeps the upload, often a zip, in source/, and its images in textures/ beside that.
std::optional<Path> folder_above_source(Path folder) {
    for (std::size_t level = 0; level < max_folders_tried / 2; ++level, folder = folder.parent_path()) {
        if (lower_case(folder.filename().native()) == "source") return folder.parent_path();
    }
    return std::nullopt;
}

// Gives the first file that `find` has for a folder in which the reference may lie, trying the likeliest first.
template <class Find>
std::optional<Path> search_likely_folders(const Path& model_folder, Components written, const Path& absolute_folder,
                                          const Find& find) {
    std::optional<Path> found;
    const auto search = [&](const std::optional<Path>& start, Components below) {
        const std::optional<Path> folder = start && !found ? descend_in_any_form(*start, below) : std::nullopt;
        if (folder) found = find(*folder);
    };
    search(model_folder, written);
    for (std::size_t kept = std::min(written.size(), max_folders_tried); kept-- > 0;) {
        search(model_folder, written.last(kept));
    }
    if (!absolute_folder.empty()) search(absolute_folder, {});

    // Downloads keep their images in a folder beside the model or beside the model's folder.
    constexpr std::string_view nearby[] = {"..", "textures"};
    search(model_folder, Components(nearby).last(1));
    search(model_folder, nearby);
    search(folder_above_source(model_folder), Components(nearby).last(1));
    return found;
}

// Sites put underscores for spaces.
std::string loose_name(const Path& name) {
    std::string folded = folded_name(name.native());
    std::ranges::replace(folded, ' ', '_');
    return folded;
}

// Only some kinds of PSD are read, so a copy in another format is safer.
bool is_sure_image(const Path& file) {
    return is_image_path(file) && extension_of(file) != ".psd";
}

// For wood.psd, an image such as wood.png or wood.psd.png.
std::optional<Path> converted_image(const Path& folder, const Path& name) {
    const std::string stems[] = {loose_name(name.stem()), loose_name(name)};
    std::vector<Path> images = paths_in(folder);
    std::erase_if(images, [&](const Path& path) {
        return std::ranges::count(stems, loose_name(path.stem())) == 0 || !is_sure_image(path) || !is_source_file(path);
    });
    const auto best = std::ranges::min_element(images, {}, [&](const Path& path) {
        return std::pair(extension_of(path) != extension_of(name),
                         std::ranges::find(best_image_extensions, extension_of(path)));
    });
    return best == images.end() ? std::nullopt : std::optional(*best);
}

}  // namespace

bool is_network_uri(std::string_view reference) {
    const std::size_t end = reference.find("://");
    const bool is_drive = end == 1;
    return end != std::string_view::npos && !is_drive && !reference.starts_with(file_scheme);
}

Path find_referenced_file(const Path& folder, std::string_view reference, const Monitor& monitor) {
    std::string text(trim(reference));
    if (text.size() > 1 && text.front() == '"' && text.back() == '"') text = text.substr(1, text.size() - 2);
    if (is_network_uri(text)) return text;
    if (text.starts_with(file_scheme)) text.erase(0, file_scheme.size());
    std::ranges::replace(text, '\\', '/');

    // What is in a zip was not made on this machine, so an absolute path that leaves it means nothing here.
    const bool is_foreign = is_in_archive(folder / "file") && !is_same_file(file_on_disk(text), file_on_disk(folder));
    Path as_written = folder / (is_foreign ? Path(text).relative_path() : Path(text));
    const Path absolute_folder = text.starts_with('/') && !is_foreign ? as_written.parent_path() : Path();
    std::vector<std::string_view> components = split(text, '/');
    std::erase(components, "");
    if (components.empty()) return as_written;
    const Path name = components.back();
    components.pop_back();

    const std::optional<Path> named = search_likely_folders(folder, components, absolute_folder, [&](const Path& in) {
        const std::optional<Path> file = child_in_any_form(in, name.native());
        return file && is_source_file(*file) ? file : std::nullopt;
    });
    const bool is_readable = is_sure_image(name);
    const bool is_image = is_readable || std::ranges::count(working_image_extensions, extension_of(name)) > 0;
    if (!is_image || (named && is_readable)) return named.value_or(as_written);

    const std::optional<Path> converted = search_likely_folders(
        folder, components, absolute_folder, [&](const Path& in) { return converted_image(in, name); });
    if (converted) monitor.warn("{} stands in for the texture '{}'", converted->string(), name.string());
    return converted.value_or(named.value_or(as_written));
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
