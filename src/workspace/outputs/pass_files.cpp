#include "workspace/outputs/pass_files.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/files.hpp"
#include "core/text.hpp"
#include "image/exr_planes.hpp"

namespace burnish {
namespace {

const std::vector<std::string>& pass_names() {
    static const std::vector<std::string> names{"depth", "normal", "position", "albedo", "object-id", "material-id"};
    return names;
}

template <class Texel, class Read>
ExrPlane plane_of(std::string name, const Pixels<Texel>& image, const Read& read) {
    ExrPlane plane{std::move(name), std::vector<float>(image.texels.size())};
    std::ranges::transform(image.texels, plane.values.begin(), read);
    return plane;
}

// Ids are floats too, as compositors expect; they are exact to 2^24, far past limits::objects.
void add_planes(std::vector<ExrPlane>& planes, DataPass pass, const Pixels<PassTexel>& texels) {
    const auto add_number = [&](const char* name, auto member) {
        planes.push_back(plane_of(name, texels, [&](const PassTexel& texel) { return float(texel.*member); }));
    };
    const auto add_vector = [&](const char* layer, const char* letters, vec3 PassTexel::*member) {
        for (int c = 0; c < 3; ++c) {
            const auto read = [&](const PassTexel& texel) { return (texel.*member)[c]; };
            planes.push_back(plane_of(fmt::format("{}.{}", layer, letters[c]), texels, read));
        }
    };
    switch (pass) {
        case DataPass::depth: return add_number("Z", &PassTexel::depth);
        case DataPass::normal: return add_vector("normal", "XYZ", &PassTexel::normal);
        case DataPass::position: return add_vector("position", "XYZ", &PassTexel::position);
        case DataPass::albedo: return add_vector("albedo", "RGB", &PassTexel::albedo);
        case DataPass::object_id: return add_number("object_id", &PassTexel::object_id);
        case DataPass::material_id: return add_number("material_id", &PassTexel::material_id);
    }
}

bool has_ids(const std::vector<DataPass>& passes) {
    return std::ranges::any_of(
        passes, [](DataPass pass) { return pass == DataPass::object_id || pass == DataPass::material_id; });
}

Path pass_file(Path picture, DataPass pass) {
    return picture.replace_extension(pass_names()[int(pass)] + ".exr");
}

Path id_names_file(Path picture) {
    return picture.replace_extension("ids.json");
}

std::string format_id_names(const IdNames& names) {
    nlohmann::json json{{"object_id", nlohmann::json::object()}, {"material_id", nlohmann::json::object()}};
    for (const auto& [id, name] : names.objects) json["object_id"][std::to_string(id)] = name;
    for (const auto& [id, name] : names.materials) json["material_id"][std::to_string(id)] = name;
    return json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace

void add_passes(std::vector<DataPass>& passes, std::string_view list) {
    const std::vector<std::string>& names = pass_names();
    for (const std::string_view typed : split(list, ',')) {
        std::string name = lower_case(trim(typed));
        std::ranges::replace(name, '_', '-');
        if (name != "all" && std::ranges::count(names, name) == 0) {
            fail_usage("passes takes {} or all, not '{}'{}", join(names, ", "), typed, suggestion(name, names));
        }
        for (int i = 0; i < std::ssize(names); ++i) {
            const bool is_named = name == "all" || name == names[i];
            if (is_named && std::ranges::count(passes, DataPass(i)) == 0) passes.push_back(DataPass(i));
        }
    }
}

IdNames id_names(const Scene& scene, const Stage& stage) {
    IdNames names;
    for (const Instance& instance : stage.instances) {
        const std::uint32_t id = object_id_of(stage, instance);
        if (id == 0) continue;
        names.objects[id] = instance.light >= 0 ? scene.lights[instance.light].name : scene.nodes[instance.node].name;
        names.materials[material_id_of(instance)] = stage.materials[instance.material].name;
    }
    return names;
}

bool holds_passes(const Path& picture) {
    return extension_of(picture) == ".exr";
}

std::vector<Path> pass_files(const Path& picture, const std::vector<DataPass>& passes) {
    std::vector<Path> files;
    if (has_ids(passes)) files.push_back(id_names_file(picture));
    if (holds_passes(picture)) return files;
    for (const DataPass pass : passes) files.push_back(pass_file(picture, pass));
    return files;
}

std::vector<EncodedFile> encode_passes(const Path& picture, const std::vector<DataPass>& passes, const PassData& data,
                                       const Image& radiance) {
    std::vector<EncodedFile> files;
    if (has_ids(passes)) files.push_back({id_names_file(picture), format_id_names(data.names)});
    std::vector<ExrPlane> planes;
    for (const DataPass pass : passes) {
        add_planes(planes, pass, data.texels);
        if (holds_passes(picture)) continue;
        files.push_back({pass_file(picture, pass), encode_exr_planes(data.texels.size(), planes)});
        planes.clear();
    }
    if (!holds_passes(picture)) return files;
    for (int c = 0; c < 4; ++c) planes.push_back(plane_of({"RGBA"[c]}, radiance, [&](vec4 texel) { return texel[c]; }));
    files.push_back({picture, encode_exr_planes(radiance.size(), planes)});
    return files;
}

}  // namespace burnish
