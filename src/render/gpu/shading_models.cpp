#include "render/gpu/shading_models.hpp"

#include "core/files.hpp"
#include "core/text.hpp"
#include "render/gpu/gpu_material.hpp"

namespace burnish {
namespace {

constexpr std::size_t longest_brdf_file = 256 << 10;

// What BRDF files may call, and so may also overload. All else that they declare is theirs alone.
const std::set<std::string, std::less<>> brdf_interface = {"brdf",
                                                           "normal_reflectance",
                                                           "body_color",
                                                           "PI",
                                                           "GOLDEN_ANGLE",
                                                           "HALF_MAX",
                                                           "saturate",
                                                           "square",
                                                           "pow5",
                                                           "max3",
                                                           "min3",
                                                           "luminance",
                                                           "safe_normalize",
                                                           "frame_about",
                                                           "unit_circle",
                                                           "gradient_noise",
                                                           "D_GGX",
                                                           "D_GGX_blurred",
                                                           "sin2_between",
                                                           "V_SmithGGX",
                                                           "f0_of",
                                                           "F_Schlick",
                                                           "single_scattering",
                                                           "multiple_scattering",
                                                           "sample_GGX",
                                                           "sample_visible_GGX",
                                                           "exponent_of_alpha",
                                                           "alpha_of_exponent",
                                                           "cosine_power",
                                                           "D_Beckmann",
                                                           "D_chosen",
                                                           "smith_lambda",
                                                           "G_chosen"};

std::string model_name(const Shading& shading, const Material& material) {
    const Shading usual;
    const bool has_usual_terms = shading.distribution == usual.distribution && shading.masking == usual.masking &&
                                 shading.multiple_scattering == usual.multiple_scattering;
    if (shading.model == Model::pbr && !has_usual_terms) return "cook-torrance";
    if (shading.model == Model::pbr && has_layers(material)) return "layered";
    return find_field(shading_fields(), "shading").choices[std::size_t(shading.model)];
}

gl::ProgramSpec with_model(gl::ProgramSpec spec, const std::string& name, const Shading& shading,
                           const Material& material) {
    spec.define(macros::MODEL, "surface/models/" + name + ".glsl");
    if (name == "cook-torrance") {
        spec.define(macros::DISTRIBUTION, int(shading.distribution)).define(macros::MASKING, int(shading.masking));
        spec.define_if(shading.multiple_scattering, macros::MULTIPLE_SCATTERING);
    }
    if (name == "layered" && (material.diffuse_transmission > 0 || material.subsurface > 0))
        spec.define(macros::TRANSLUCENT, "surface/layers/translucency.glsl");
    // With a sky and a ground, whether the frame has them or not, so that neither selects a program.
    if (name == "layered" && is_glass(material))
        spec.define(macros::REFRACTS, 1).define(macros::SKY, 1).define(macros::GROUND, 1);
    spec.define_if(name == "toon", macros::VOTING)
        .define_if(name.ends_with("phong") && !shading.normalized, macros::CLASSIC)
        .define_if(shading.interpolation == Interpolation::flat, macros::FLAT);
    if (shading.interpolation == Interpolation::gouraud) {
        spec.define(macros::GOURAUD, "surface/lab/gouraud.glsl").vertex = "surface/gouraud.vert";
    }
    return spec;
}

}  // namespace

std::vector<const Shading*> shadings_of(const Shot& shot) {
    std::vector<const Shading*> shadings = {&shot.settings.shading};
    if (shot.settings.split.enabled) shadings.push_back(&shot.settings.split.shading);
    for (const Instance& instance : shot.stage->instances) {
        const Material& material = shot.stage->materials[instance.material];
        if (material.own_shading) shadings.push_back(&material.shading);
    }
    return shadings;
}

void for_each_side(const Settings& settings, const gl::Target& target, ivec2 size,
                   const std::function<void(const Shading&)>& draw) {
    if (!settings.split.enabled) return draw(settings.shading);
    const int divider = int(std::lround(settings.split.position * float(size.x)));
    target.scissor({0, 0, divider, size.y});
    draw(settings.shading);
    target.scissor({divider, 0, size.x - divider, size.y});
    draw(settings.split.shading);
    target.scissor({0, 0, size.x, size.y});
}

ShadingModels::BrdfFile ShadingModels::read_brdf(const std::string& name) {
    if (name.empty()) return {.error = "the custom model needs a file: set brdf_file"};
    try {
        return {.text = gl::avoid_embedded_names(decode_text(read_file(name, longest_brdf_file)), brdf_interface),
                .readable = true};
    } catch (const Error& error) {
        return {.error = error.what()};
    }
}

void ShadingModels::update(const std::vector<const Shading*>& shadings, gl::Programs& programs) {
    std::map<std::string, BrdfFile> files;
    for (const Shading* shading : shadings) {
        const std::string& name = shading->brdf_file;
        if (shading->model == Model::custom && !files.contains(name)) files[name] = read_brdf(name);
    }
    for (const auto& [name, before] : files_) {
        const auto now = files.find(name);
        if (now != files.end() && before.readable && now->second.readable && now->second.text == before.text) {
            now->second.error = before.error;
        } else {
            programs.forget(name);
        }
    }
    files_ = std::move(files);
    gather_errors();
}

const gl::Program& ShadingModels::use(gl::Programs& programs, const gl::ProgramSpec& spec, const Shading& shading,
                                      const Material& material) {
    const std::string name = model_name(shading, material);
    if (shading.model != Model::custom) return programs.use(with_model(spec, name, shading, material));

    const std::string& path = shading.brdf_file;
    if (BrdfFile& file = files_.at(path); file.error.empty()) {
        gl::ProgramSpec custom = with_model(spec, name, shading, material);
        custom.define(macros::BRDF_FILE, path).files[path] = file.text;
        try {
            return programs.use(custom);
        } catch (const gl::ShaderError& error) {
            // A missing brdf() is noticed in one of our files.
            const std::string log = error.what();
            file.error = log.starts_with(path) ? log : fmt::format("{}: does not compile: {}", path, log);
            gather_errors();
        }
    }
    return programs.use(with_model(spec, "lambert", shading, material));
}

bool ShadingModels::expect(gl::Programs& programs, const gl::ProgramSpec& spec, const Shading& shading,
                           const Material& material) {
    return shading.model != Model::custom &&
           programs.expect(with_model(spec, model_name(shading, material), shading, material));
}

void ShadingModels::gather_errors() {
    std::vector<std::string> errors;
    for (const auto& [name, file] : files_) {
        if (!file.error.empty()) errors.push_back(file.error);
    }
    error_ = join(errors, "\n");
}

}  // namespace burnish
