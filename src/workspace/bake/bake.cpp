#include "workspace/bake/bake.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <nlohmann/json.hpp>
#include <set>

#include "content/environment.hpp"
#include "core/files.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "ibl/bake.hpp"
#include "image/codecs.hpp"
#include "image/gpu_texture.hpp"

namespace burnish {
namespace {

using Manifest = nlohmann::ordered_json;

constexpr std::string_view manifest_name = "manifest.json";
constexpr std::string_view face_names[] = {"px", "nx", "py", "ny", "pz", "nz"};

void check_bake_options(const BakeOptions& options) {
    if (options.size < min_bake_size || options.size > max_bake_size || !std::has_single_bit(unsigned(options.size))) {
        fail_usage("size takes a power of two from {} to {}, not {}", min_bake_size, max_bake_size, options.size);
    }
    if (std::ranges::count(bake_formats(), options.format) == 0) {
        fail_usage("format takes {}, not '{}'", join(bake_formats(), ", "), options.format);
    }
    if (!options.target.empty() && std::ranges::count(bake_targets(), options.target) == 0) {
        fail_usage("target takes {}, not '{}'", join(bake_targets(), ", "), options.target);
    }
    if (options.key_lights < 0 || options.key_lights > max_baked_key_lights) {
        fail_usage("key-lights takes 0 to {}, not {}", max_baked_key_lights, options.key_lights);
    }
}

// The files that an earlier bake in the folder lists. Web sites and browser extensions have a manifest.json too.
std::set<std::string> earlier_files(const Path& manifest) {
    constexpr std::size_t longest_manifest = 1 << 20;  // ours are a few kilobytes
    const Path real = real_path(manifest);
    if (!path_exists(real)) return {};
    const auto old =
        nlohmann::json::parse(require_regular_file(real) <= longest_manifest ? read_file(real) : "", nullptr, false);
    const auto has = [&](const char* key) { return old.contains(key); };
    if (!std::ranges::all_of(std::array{"version", "face_order", "prefiltered", "spherical_harmonics"}, has))
        fail_in(manifest, "not the manifest of an earlier bake, so it is left as it is; choose another folder");
    std::set<std::string> names;
    for (const nlohmann::json& entry : old) {
        if (!entry.contains("files")) continue;
        for (const nlohmann::json& name : entry["files"]) {
            if (name.is_string() && !Path(name.get<std::string>()).has_parent_path()) names.insert(name);
        }
    }
    return names;
}

// Files that are made in hidden folders beside their places, which go with whatever is left in them.
class Drafts {
public:
    Drafts() = default;
    Drafts(const Drafts&) = delete;
    Drafts& operator=(const Drafts&) = delete;
    ~Drafts() {
        std::error_code ignored;
        for (const auto& [file, draft] : drafts_) remove_all(draft.parent_path(), ignored);
    }

    Path add(const Path& file) {
        require_writable(file);
        return drafts_.emplace_back(file, real_path(file).parent_path() / ".unfinished-bake" / file.filename()).second;
    }

    // In the order in which they were added.
    void publish() const {
        for (const auto& [file, draft] : drafts_) {
            std::error_code error;
            rename(draft, real_path(file), error);
            if (error) fail_in(file, "cannot write: {}", lower_case(error.message()));
        }
    }

private:
    std::vector<std::pair<Path, Path>> drafts_;
};

// Gathers the files of a bake, so that they can be written on all cores.
class BakeFiles {
public:
    BakeFiles(Path folder, std::string format) : folder_(std::move(folder)), format_(std::move(format)) {}

    // Gives the map's entry in the manifest.
    Manifest add(const std::string& name, const GpuTexture& texture) {
        Manifest entry{{"size", texture.levels[0][0]->width}, {"levels", texture.levels.size()}};
        if (is_linear_format(name + "." + format_)) {
            entry["texels"] = format_ == "exr" ? "RGBA32F" : "RGBE8";
            entry["files"] = add_images(name, texture);
            return entry;
        }
        const int bits = float_bits_needed(texture);
        const std::string file = name + "." + format_;
        const auto encode = format_ == "dds" ? encode_dds : encode_ktx2;
        files_.push_back({folder_ / file, [=](const Path& path) { write_file(path, encode(texture, bits)); }});
        entry["texels"] = fmt::format("{}{}F", texture.channels == 2 ? "RG" : "RGBA", bits);
        entry["files"] = Manifest::array({file});
        return entry;
    }

    Manifest add(const EngineFile& file) {
        files_.push_back({folder_ / file.name, [&file](const Path& path) { write_file(path, file.bytes); }});
        return {{"size", file.size},
                {"levels", file.levels},
                {"texels", file.texels},
                {"files", Manifest::array({file.name})}};
    }

    // An earlier bake stays until all of this one is on disk. Then its manifest goes first and the new one comes last,
    // so a folder that has one is complete.
    void write(const Workspace& workspace, const Manifest& manifest) const {
        const Path manifest_file = folder_ / manifest_name;
        std::set<std::string> stale = earlier_files(manifest_file);
        Drafts drafts;
        std::vector<Path> paths;
        for (const File& file : files_) {
            workspace.protect_inputs_from(file.path);
            paths.push_back(drafts.add(file.path));
            stale.erase(file.path.filename().string());
        }
        workspace.protect_inputs_from(manifest_file);
        parallel_for(files_.size(), [&](std::size_t i) { files_[i].write(paths[i]); });
        write_file(drafts.add(manifest_file), manifest.dump(2, ' ', false, Manifest::error_handler_t::replace) + "\n");
        std::error_code ignored;
        remove(real_path(manifest_file), ignored);
        drafts.publish();
        for (const std::string& name : stale) {
            try {
                workspace.protect_inputs_from(folder_ / name);
            } catch (const Error&) {
                continue;  // this bake was made from it
            }
            if (name != manifest_name) remove(folder_ / name, ignored);
        }
    }

private:
    struct File {
        Path path;
        std::function<void(const Path&)> write;
    };

    // One file for each face of each level.
    Manifest add_images(const std::string& name, const GpuTexture& texture) {
        Manifest files;
        for (std::size_t level = 0; level < texture.levels.size(); ++level) {
            const auto& faces = texture.levels[level];
            for (std::size_t face = 0; face < faces.size(); ++face) {
                const std::string file =
                    fmt::format("{}{}{}.{}", name, texture.levels.size() > 1 ? fmt::format("_m{}", level) : "",
                                faces.size() > 1 ? fmt::format("_{}", face_names[face]) : "", format_);
                files_.push_back(
                    {folder_ / file, [image = faces[face]](const Path& path) { write_image(path, *image); }});
                files.push_back(file);
            }
        }
        return files;
    }

    Path folder_;
    std::string format_;
    std::vector<File> files_;
};

Manifest three_numbers(vec3 v) {
    return {v.x, v.y, v.z};
}

Manifest describe_harmonics(const std::array<vec3, 9>& harmonics) {
    Manifest entry{{"holds", "irradiance / pi = the sum of coefficient * basis, at the unit normal (x, y, z)"},
                   {"basis",
                    {"0.282095", "0.488603 y", "0.488603 z", "0.488603 x", "1.092548 x y", "1.092548 y z",
                     "0.315392 (3 z z - 1)", "1.092548 x z", "0.546274 (x x - y y)"}}};
    for (const vec3 coefficient : harmonics) entry["coefficients"].push_back(three_numbers(coefficient));
    return entry;
}

Manifest describe_key_lights(const std::vector<KeyLight>& lights) {
    Manifest entries = Manifest::array();
    for (const KeyLight& light : lights) {
        entries.push_back({{"direction", three_numbers(light.direction)},
                           {"irradiance", three_numbers(light.irradiance)},
                           {"angular_radius", light.angular_radius}});
    }
    return entries;
}

Manifest start_manifest(const std::string& name, const std::string& format, const std::string& axes) {
    return {{"version", 1},
            {"environment", name},
            {"format", format},
            {"color_space", "linear Rec.709"},
            {"axes", "right-handed, +Y up; " + axes},
            {"face_order", {"+X", "-X", "+Y", "-Y", "+Z", "-Z"}}};
}

void write_engine_bake(const Workspace& workspace, const EngineBake& bake, const std::string& name, const Path& folder,
                       const std::string& target) {
    BakeFiles files(folder, bake.format);
    Manifest manifest = start_manifest(name, bake.format, bake.axes);
    manifest["target"] = target;
    for (const EngineFile& file : bake.files) manifest[file.role] = files.add(file);
    manifest["prefiltered"]["roughness"] = bake.maps.roughness;
    manifest["spherical_harmonics"] = describe_harmonics(bake.maps.harmonics);
    manifest["key_lights"] = describe_key_lights(bake.maps.key_lights);
    files.write(workspace, manifest);
}

void write_baked_maps(const Workspace& workspace, const BakedMaps& maps, const std::string& name, const Path& folder,
                      const std::string& format) {
    BakeFiles files(folder, format);
    Manifest manifest = start_manifest(name, format, "look cubes up with the world direction, as OpenGL defines them");
    manifest["sky"] = files.add("sky", cube_texture({&maps.sky, 1}));
    manifest["irradiance"] = files.add("irradiance", cube_texture({&maps.irradiance, 1}));
    manifest["irradiance"]["holds"] = "irradiance / pi";
    manifest["prefiltered"] = files.add("prefiltered", cube_texture(maps.prefiltered));
    manifest["prefiltered"]["holds"] = "radiance under a GGX lobe of alpha = roughness^2";
    manifest["prefiltered"]["roughness"] = maps.roughness;
    manifest["brdf"] = files.add("brdf", {{{&maps.brdf}}, 2});
    manifest["brdf"]["layout"] = {{"u", "n.v, at texel centres"},
                                  {"v", "roughness, at texel centres; the first row is the smoothest"},
                                  {"red", "A of f0 A + B"},
                                  {"green", "B of f0 A + B"}};
    manifest["spherical_harmonics"] = describe_harmonics(maps.harmonics);
    manifest["key_lights"] = describe_key_lights(maps.key_lights);
    files.write(workspace, manifest);
}

}  // namespace

const std::vector<std::string>& bake_formats() {
    static const std::vector<std::string> formats{"ktx2", "dds", "exr", "hdr"};
    return formats;
}

void bake_environment(Workspace& workspace, const std::string& environment, const Path& folder,
                      const BakeOptions& options) {
    check_bake_options(options);
    require_writable(folder / manifest_name);
    earlier_files(folder / manifest_name);  // fails now, if it is another program's
    const std::shared_ptr<const Environment> loaded = workspace.environment({typed_environment_name(environment)});
    workspace.context().monitor.progress("Baking " + loaded->name, 0);
    if (!options.target.empty()) {
        const std::string stem = absolute(folder / manifest_name).lexically_normal().parent_path().filename().string();
        const EngineBake bake = bake_for_target(options.target, {*loaded, options.size, options.key_lights, stem});
        return write_engine_bake(workspace, bake, loaded->name, folder, options.target);
    }
    const BakedMaps maps = bake_maps(*loaded, options.size, options.key_lights);
    write_baked_maps(workspace, maps, loaded->name, folder, options.format);
}

}  // namespace burnish
