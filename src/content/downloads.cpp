#include "content/downloads.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <tuple>

#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "io/models/guesses.hpp"
#include "io/models/model.hpp"
#include "io/sources/sources.hpp"
#include "io/textures/texture_set.hpp"

namespace burnish {
namespace {

constexpr int deepest_download_folder = 8;
constexpr std::size_t most_files_named = 4;  // in one message

struct UnsupportedFormat {
    std::string_view extensions;
    std::string_view name;
    std::string_view advice;
};

constexpr UnsupportedFormat unsupported_formats[] = {
    {".rar .7z .tar .tgz .gz", "RAR, 7z and tar", "unpack it first"},
    {".max .ma .mb .c4d .skp .ztl .sldprt .f3d .3dm", "a modelling program's own",
     "export glTF (.glb), FBX or OBJ from that program"}};

// Those that keep the most of a material come first. Any other follows these.
constexpr std::string_view best_model_extensions[] = {".glb", ".gltf", ".vrm", ".fbx", ".obj", ".dae", ".3mf"};

// These need an extra. The best come first.
constexpr std::string_view converted_extensions[] = {".usd", ".blend", ".step", ".stp", ".iges", ".igs"};

const UnsupportedFormat* unsupported_format_of(const Path& file) {
    const std::string extension = extension_of(file);
    const auto* found = std::ranges::find_if(unsupported_formats, [&](const UnsupportedFormat& format) {
        return std::ranges::count(split(format.extensions, ' '), extension) > 0;
    });
    return found == std::end(unsupported_formats) ? nullptr : found;
}

std::string export_advice(const UnsupportedFormat& format) {
    return fmt::format("{} files cannot be read: {}", format.name, format.advice);
}

// Whether a word of the path, in lower case, passes the test.
template <class Test>
bool has_path_word(const Path& path, const Test& test) {
    std::string words = lower_case(path.native());
    std::ranges::replace_if(
        words, [](char c) { return std::string_view("/_-.").find(c) != std::string_view::npos; }, ' ');
    return std::ranges::any_of(split(words, ' '), test);
}

bool is_preview_word(std::string_view word) {
    return word.starts_with("preview") || word == "thumb" || word.starts_with("thumbnail") || word == "shaderball";
}

bool is_usd_file(const Path& file) {
    return extension_of(file).starts_with(".usd");
}

// What USD's conventions call the layers that an asset's main file brings in.
bool is_layer_word(std::string_view word) {
    constexpr std::string_view words[] = {"payload", "geo", "geom", "geometry", "mtl", "material", "materials", "look"};
    return std::ranges::count(words, word) > 0;
}

const std::string_view* converted_format_of(const Path& file) {
    return std::ranges::find(converted_extensions, is_usd_file(file) ? ".usd" : extension_of(file));
}

auto model_rank(const Path& file) {
    // The main layer is seldom the largest, and the others' names tend to add to its own.
    const auto among_layers = std::tuple(std::distance(file.begin(), file.end()),
                                         has_path_word(file.filename(), is_layer_word), file.stem().native().size());
    return std::tuple(has_path_word(file, is_preview_word), has_path_word(file, is_stand_in_word),
                      std::ranges::find(best_model_extensions, extension_of(file)), converted_format_of(file),
                      is_usd_file(file) ? among_layers : decltype(among_layers)());
}

// A download's files by kind, each list with the likeliest first. Paths are relative to its folder.
class DownloadContents {
public:
    explicit DownloadContents(Path folder) : folder_(std::move(folder)) {
        add_folder({}, 0);
        // A zip beside a model is usually the one that the model came out of.
        for (std::size_t next = 0; models.empty() && next < archives.size();) {
            for (const std::size_t found = archives.size(); next < found; ++next) add_folder(Path(archives[next]), 0);
        }
        sort_by(models, model_rank);
        sort_by(converted, model_rank);
        sort_by(sibl_sets, [](const Path&) { return 0; });
        std::erase_if(images, [](const Path& file) { return has_path_word(file, is_preview_word); });
        if (std::ranges::any_of(images, is_linear_format)) std::erase_if(images, std::not_fn(is_linear_format));
    }

    // Only a panorama needs these in order, and a model may come with thousands.
    const std::vector<Path>& sorted_images() {
        sort_by(images, [](const Path&) { return 0; });
        return images;
    }

    std::vector<Path> models;
    std::vector<Path> converted;  // kept apart, as sites add such files to materials and panoramas too
    std::vector<Path> unsupported;
    std::vector<Path> sibl_sets;
    std::vector<Path> images;  // those of high range alone, if there are any
    std::vector<Path> archives;
    bool has_material_x = false;

private:
    void add_folder(const Path& relative, int depth) {
        for (const Path& path : list_source(relative.empty() ? folder_ : folder_ / relative)) {
            if (++seen_ > limits::archive_members) return;
            const Path name = relative / path.filename();
            if (is_source_file(path)) {
                add_file(name);
            } else if (std::error_code ignored; is_symlink(path, ignored) || path.filename() == "__MACOSX") {
                continue;
            } else if (is_archive_path(path) && !is_folder(path)) {
                archives.push_back(name);
            } else if (depth < deepest_download_folder) {
                add_folder(name, depth + 1);
            }
        }
    }

    void add_file(const Path& name) {
        if (is_model_file(name))
            (converted_format_of(name) == std::end(converted_extensions) ? models : converted).push_back(name);
        if (is_unsupported_model(name)) unsupported.push_back(name);
        if (is_image_path(name)) images.push_back(name);
        if (extension_of(name) == ".ibl") sibl_sets.push_back(name);
        has_material_x = has_material_x || extension_of(name) == ".mtlx";
    }

    // By `rank`, then the nearest to the top, the largest, and the first by name.
    template <class Rank>
    void sort_by(std::vector<Path>& files, const Rank& rank) const {
        const auto key = [&](const Path& file) {
            return std::tuple(rank(file), std::distance(file.begin(), file.end()),
                              -std::int64_t(source_size(folder_ / file)), file);
        };
        std::vector<decltype(key({}))> keys(files.size());
        std::ranges::transform(files, keys.begin(), key);
        std::ranges::sort(keys);
        std::ranges::transform(keys, files.begin(), [](const auto& sorted) { return std::get<Path>(sorted); });
    }

    Path folder_;
    std::size_t seen_ = 0;
};

std::string name_some_files(std::span<const Path> files) {
    std::vector<std::string> names;
    for (const Path& file : files.first(std::min(files.size(), most_files_named))) names.push_back(file.string());
    const std::size_t more = files.size() - names.size();
    return join(names, ", ") + (more > 0 ? fmt::format(" and {} more", more) : "");
}

Path take_first_file(const Path& folder, std::span<const Path> files, const Monitor& monitor) {
    if (files.size() > 1) {
        monitor.warn("{}: opening {}, not {}; to pick another, name it, as in {}", folder.string(), files[0].string(),
                     name_some_files(files.subspan(1)), (folder / files[1]).string());
    }
    return folder / files[0];
}

// A texture set may come with a shape to show it on: one named as a preview, or kept in a folder below the maps.
bool models_only_show_maps(const std::vector<Path>& models, const Path& maps_folder) {
    return std::ranges::all_of(models, [&](const Path& model) {
        const Path model_folder = model.parent_path();
        const auto [maps_end, model_end] = std::ranges::mismatch(maps_folder, model_folder);
        return has_path_word(model, is_preview_word) ||
               (maps_end == maps_folder.end() && model_end != model_folder.end());
    });
}

std::string first_word_of(const Path& file) {
    const std::string name = lower_case(file.stem().native());
    return name.substr(0, name.find_first_of("_-. "));
}

// A material's own .blend or USD file comes with a .mtlx, lies among or below its maps, or has their name.
bool maps_dress_converted(const DownloadContents& contents, const std::vector<TextureMatch>& maps,
                          const Path& maps_folder) {
    if (contents.converted.empty() || contents.has_material_x) return false;
    const Path& model = contents.converted.front();
    const auto has_its_name = [&](const TextureMatch& map) { return first_word_of(map.file) == first_word_of(model); };
    return model.parent_path() != maps_folder && !models_only_show_maps({model}, maps_folder) &&
           !std::ranges::all_of(maps, has_its_name);
}

}  // namespace

DownloadKind classify_download(const Path& folder) {
    const DownloadContents contents(folder);
    const std::vector<Path>& sets = contents.sibl_sets;
    if (!sets.empty() && (contents.models.empty() || !sets.front().has_parent_path())) return DownloadKind::environment;

    std::vector<TextureMatch> maps = match_texture_set(folder);
    std::erase_if(maps, [](const TextureMatch& match) { return match.slots.empty(); });
    if (!maps.empty()) {
        const Path maps_folder = maps.front().file.lexically_relative(folder).parent_path();
        // A lone picture called "colour" above a model's folder does not make a set.
        const bool is_set = contents.models.empty()
                                ? !maps_dress_converted(contents, maps, maps_folder)
                                : maps.size() > 1 && models_only_show_maps(contents.models, maps_folder);
        return is_set ? DownloadKind::texture_set : DownloadKind::model;
    }
    if (!contents.models.empty() || contents.images.empty()) return DownloadKind::model;
    if (is_linear_format(contents.images.front())) return DownloadKind::environment;
    if (!contents.converted.empty() || !contents.unsupported.empty()) return DownloadKind::model;
    return contents.images.size() == 1 ? DownloadKind::environment : DownloadKind::texture_set;
}

Path find_main_model(const Path& folder, const LoadContext& context) {
    context.admit_folder(folder);
    DownloadContents contents(folder);
    if (contents.models.empty()) contents.models = contents.converted;
    if (!contents.models.empty() && is_usd_file(contents.models.front())) {
        // Its own layers are no rivals.
        std::erase_if(contents.models, [main = contents.models.front()](const Path& file) {
            return file != main && is_usd_file(file) && extension_of(file) != ".usdz" &&
                   (file.parent_path() != main.parent_path() || has_path_word(file, is_layer_word));
        });
    }
    if (!contents.models.empty()) return take_first_file(folder, contents.models, context.monitor);
    if (!contents.unsupported.empty()) refuse_unsupported_model(folder / contents.unsupported.front());
    for (const Path& archive : contents.archives) require_source_folder(folder / archive);
    fail_in(folder, "holds no model, no panorama and no images; the model formats are {}",
            join(model_extensions(), ", "));
}

Path find_main_environment(const Path& folder, const LoadContext& context) {
    context.admit_folder(folder);
    DownloadContents contents(folder);
    if (!contents.sibl_sets.empty()) return take_first_file(folder, contents.sibl_sets, context.monitor);
    if (!contents.images.empty()) return take_first_file(folder, contents.sorted_images(), context.monitor);
    for (const Path& archive : contents.archives) require_source_folder(folder / archive);
    fail_in(folder, "the folder holds no .ibl file and no panorama");
}

void warn_of_unused_models(const Path& folder, const LoadContext& context) {
    DownloadContents contents(folder);
    // Beside a .mtlx, other files hold only the material.
    if (contents.models.empty() && !contents.has_material_x) contents.models = contents.converted;
    if (!contents.models.empty()) {
        context.monitor.warn("{}: taken as a texture set; to open its model, name it: {}", folder.string(),
                             (folder / contents.models.front()).string());
    } else if (!contents.unsupported.empty() && !contents.has_material_x) {
        const Path& file = contents.unsupported.front();
        context.monitor.warn("{}: taken as a texture set, without {}; {}", folder.string(), file.string(),
                             export_advice(*unsupported_format_of(file)));
    }
    for (const Path& archive : contents.archives) {
        try {
            require_source_folder(folder / archive);
        } catch (const Error& error) {
            context.monitor.warn("{}; it is left out", error.what());
        }
    }
}

bool is_unsupported_model(const Path& file) {
    return unsupported_format_of(file) != nullptr;
}

void refuse_unsupported_model(const Path& file) {
    if (const UnsupportedFormat* format = unsupported_format_of(file)) fail_in(file, "{}", export_advice(*format));
}

}  // namespace burnish
