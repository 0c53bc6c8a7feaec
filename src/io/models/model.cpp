#include "io/models/model.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/text.hpp"
#include "io/models/formats.hpp"
#include "io/models/guesses.hpp"
#include "io/models/two_sided.hpp"
#include "io/sources/zip.hpp"

namespace burnish {
namespace {

bool is_gltf_extension(const std::string& extension) {
    return extension == ".gltf" || extension == ".glb" || extension == ".vrm";
}

// The standard lets an AMF file be a zip of itself.
std::string unzip_amf(std::string_view bytes) {
    const Zip zip = Zip::from_bytes(bytes);
    if (zip.members().empty()) fail("the archive is empty");
    return zip.read(std::ranges::max(zip.members(), {}, &Zip::Member::size));
}

// PLY and STL may be binary, so only what is marked as UTF-16, and then holds a word of their text, is decoded.
std::string narrow_text(std::string bytes, std::string_view word) {
    if (!bytes.starts_with("\xFF\xFE") && !bytes.starts_with("\xFE\xFF")) return bytes;
    std::string text = decode_text(bytes);
    if (lower_case(text).find(word) == std::string::npos) return bytes;
    return text;
}

Scene read_any_model(std::string bytes, const Path& file, const LoadContext& context) {
    if (bytes.empty()) fail("the file is empty");
    const std::string extension = extension_of(file);
    if (is_gltf_extension(extension)) return read_gltf(bytes, file, context);
    if (extension == ".obj") return read_obj(std::move(bytes), file, context);
    if (extension == ".ply") return read_ply(narrow_text(std::move(bytes), "end_header"), file, context);
    if (extension == ".stl") return read_stl(narrow_text(std::move(bytes), "endfacet"), file, context);
    if (extension == ".off") return read_off(decode_text(std::move(bytes)), file, context);
    if (extension == ".3mf") return read_3mf(bytes, file, context);
    if (extension.starts_with(".usd")) return read_usd(bytes, file, context);
    if (is_step_extension(extension) || extension == ".iges" || extension == ".igs")
        return read_cad(bytes, file, context);
    if (extension == ".ifc") return read_ifc(bytes, file, context);
    if (extension == ".blend") return read_blend(bytes, file, context);
    if (extension == ".amf" && bytes.starts_with("PK")) bytes = unzip_amf(bytes);
    if (extension == ".dae" || extension == ".x3d") bytes = decode_text(std::move(bytes));  // Assimp cannot read UTF-16
    return read_with_assimp(bytes, file, context);
}

// Brings each number into the range that its field declares.
template <class Owner>
void clamp_fields(Owner& owner, const Fields<Owner>& fields) {
    for (const Field<Owner>& field : fields) {
        const auto clamp = [&](float x) { return float(std::clamp(std::isnan(x) ? 0.0 : x, field.min, field.max)); };
        const Value value = field.get(owner);
        if (const auto* x = std::get_if<float>(&value)) field.set(owner, clamp(*x));
        if (const auto* v = std::get_if<vec2>(&value)) field.set(owner, vec2(clamp(v->x), clamp(v->y)));
        if (const auto* v = std::get_if<vec3>(&value)) field.set(owner, vec3(clamp(v->x), clamp(v->y), clamp(v->z)));
    }
}

// Colours stop at 1, so what is brighter moves to their strength.
void normalize_color(vec3& color, float& strength) {
    const float peak = std::max(max_component(color), 1.0F);
    color /= peak;
    strength *= peak;
}

void sanitize_values(Scene& scene) {
    for (Material& material : scene.materials) {
        normalize_color(material.emission, material.emission_strength);
        clamp_fields(material, material_fields());
        for (TextureMap& map : material.maps) {
            if (!std::isfinite(glm::length(map.transform * vec3(1)))) map.transform = mat3(1);
        }
    }
    for (Light& light : scene.lights) {
        normalize_color(light.color, light.intensity);
        clamp_fields(light, light_fields());
    }
}

}  // namespace

const std::vector<std::string>& model_extensions() {
    static const std::vector<std::string> all = {".gltf", ".glb",  ".vrm",  ".obj",  ".fbx", ".dae",  ".stl", ".ply",
                                                 ".3mf",  ".off",  ".amf",  ".x3d",  ".ifc", ".3ds",  ".lwo", ".usd",
                                                 ".usda", ".usdc", ".usdz", ".step", ".stp", ".iges", ".igs", ".blend"};
    return all;
}

bool is_model_file(const Path& file) {
    return std::ranges::count(model_extensions(), extension_of(file)) > 0;
}

Scene read_model(std::string bytes, const Path& file, const LoadContext& context) {
    try {
        Scene scene = read_any_model(std::move(bytes), file, context);
        const bool has_geometry = std::ranges::any_of(scene.meshes, [](auto& mesh) { return !mesh->indices.empty(); });
        if (!has_geometry && scene.lights.empty() && scene.cameras.empty()) fail("the file holds nothing to draw");
        check_triangle_limit(count_triangles(scene));
        sanitize_values(scene);
        separate_sides(scene);
        guess_stand_ins(scene);
        return scene;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        fail_in(file, "{}", error.what());
    } catch (const std::bad_alloc&) {
        fail_in(file, "not enough memory to load it");
    }
}

Scene load_model(const Path& file, const LoadContext& context) {
    if (!is_model_file(file)) {
        fail_in(file, "not a model; the formats are {}", join(model_extensions(), ", "));
    }
    context.monitor.progress("Loading " + file.filename().string(), 0);
    return read_model(context.read(file), file, context);
}

}  // namespace burnish
