#include "render/gpu/shading_models.hpp"

#include "core/files.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

constexpr std::size_t longest_brdf_file = 256 << 10;

std::string model_name(const Shading& shading) {
    const Shading usual;
    const bool has_usual_terms = shading.distribution == usual.distribution && shading.masking == usual.masking &&
                                 shading.multiple_scattering == usual.multiple_scattering;
    if (shading.model == Model::pbr && !has_usual_terms) return "cook-torrance";
    return find_field(shading_fields(), "shading").choices[std::size_t(shading.model)];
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

void for_each_side(const Settings& settings, ivec2 size, const std::function<void(const Shading&)>& draw) {
    if (!settings.split.enabled) return draw(settings.shading);
    const int divider = int(std::lround(settings.split.position * float(size.x)));
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, divider, size.y);
    draw(settings.shading);
    glScissor(divider, 0, size.x - divider, size.y);
    draw(settings.split.shading);
    glDisable(GL_SCISSOR_TEST);
}

ShadingModels::BrdfFile ShadingModels::read_brdf(const std::string& name) {
    if (name.empty()) return {.error = "the custom model needs a file: set brdf_file"};
    try {
        return {.text = decode_text(read_file(name, longest_brdf_file)), .readable = true};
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

void ShadingModels::define(gl::ProgramSpec& spec, const Shading& shading) {
    std::string name = model_name(shading);
    compiling_.clear();
    if (shading.model == Model::custom) {
        const BrdfFile& file = files_.at(shading.brdf_file);
        if (file.error.empty()) {
            compiling_ = spec.defines["BRDF_FILE"] = shading.brdf_file;
            spec.files[shading.brdf_file] = file.text;
        } else {
            name = "lambert";
        }
    }
    spec.defines["MODEL"] = "surface/models/" + name + ".glsl";

    if (name == "cook-torrance") {
        spec.defines["DISTRIBUTION"] = std::to_string(int(shading.distribution));
        spec.defines["MASKING"] = std::to_string(int(shading.masking));
        spec.define_if(shading.multiple_scattering, "MULTIPLE_SCATTERING");
    }
    spec.define_if(name.ends_with("phong") && !shading.normalized, "CLASSIC");
    spec.define_if(shading.interpolation == Interpolation::flat, "FLAT");
    if (shading.interpolation == Interpolation::gouraud) {
        spec.defines["GOURAUD"] = "surface/lab/gouraud.glsl";
        spec.vertex = "surface/gouraud.vert";
    }
}

void ShadingModels::draw_with_fallback(const std::function<void()>& draw) {
    while (true) {
        try {
            compiling_.clear();
            return draw();
        } catch (const Error& error) {
            if (compiling_.empty()) throw;
            // A missing brdf(), or a name that is taken, is noticed in one of our files.
            const std::string log = error.what();
            files_.at(compiling_).error = log.starts_with(compiling_) ? log : compiling_ + ": does not compile: " + log;
            gather_errors();
        }
    }
}

void ShadingModels::gather_errors() {
    std::vector<std::string> errors;
    for (const auto& [name, file] : files_) {
        if (!file.error.empty()) errors.push_back(file.error);
    }
    error_ = join(errors, "\n");
}

}  // namespace burnish
