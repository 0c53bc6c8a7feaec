// The formats that their own makers' code reads.
#include <algorithm>
#include <optional>
#include <set>

#include "core/files.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "io/models/assimp/assimp_reader.hpp"
#include "io/models/converted/conversion.hpp"
#include "io/models/converted/ifc_elements.hpp"
#include "io/models/formats.hpp"
#include "io/models/references.hpp"

namespace burnish {
namespace {

using Opener = Conversion::Opener;

Path converter_script(std::string_view name) {
    return resource_folder() / "converters" / name;
}

std::vector<std::string> python_arguments(std::string_view script) {
    return {"-s", "-B", converter_script(script)};
}

// These formats give only colours, and glTF's defaults would make them rough metal or chalk.
Scene with_paint_finish(Scene scene) {
    const Material plain;
    for (Material& material : scene.materials) {
        if (material.name.empty()) material.base_color = vec3(0.6F);
        material.metallic = plain.metallic;
        material.roughness = plain.roughness;
        material.double_sided = true;
    }
    return scene;
}

// An assembly may keep its parts in other STEP files, which Open CASCADE looks for beside it.
void add_step_parts(Conversion& conversion, std::string_view text, const Path& model, const Path& folder,
                    const LoadContext& context, std::set<Path>& added) {
    if (text.find("DOCUMENT") == std::string_view::npos) return;
    for (const std::string_view quoted : split(text.substr(std::min(text.find("DATA;"), text.size())), '\'')) {
        if (quoted.size() > 1000 || !is_step_extension(extension_of(quoted))) continue;
        const Path name = (folder / quoted).lexically_normal();
        if (name.is_absolute() || !added.insert(name).second) continue;
        try {
            if (*name.begin() == "..") fail("{}: it lies above the assembly's folder", quoted);
            const Path part = find_referenced_file(model.parent_path(), name.native());
            conversion.add_file(name, part);
            add_step_parts(conversion, context.read(part), model, name.parent_path(), context, added);
        } catch (const Error& error) {
            conversion.warn(fmt::format("{}; the part is left out", error.what()));
        }
    }
}

Scene read_with_ifc_convert(std::string_view bytes, const Path& file, const char* naming, const LoadContext& context) {
    Conversion conversion(extra("ifc"), file, context);
    conversion.add_model("model.ifc", bytes);
    // One thread, as with more the elements come in another order each time.
    Scene scene = conversion.run(
        {"--quiet", "--yes", "--no-progress", naming, "--mesher-angular-deflection", "0.25", "model.ifc", "model.glb"},
        Opener::burnish);
    // It also logs each material that has no style, which loses nothing.
    const std::vector<std::string_view> lines = split(conversion.log(), '\n');
    const auto lost = std::ranges::adjacent_find(lines, [](std::string_view line, std::string_view next) {
        return line.ends_with("Failed to convert:") && next.find("=IfcMaterial") == std::string_view::npos;
    });
    if (lost != lines.end()) {
        conversion.warn(
            fmt::format("some shapes could not be made, and are left out ({})", lost[1].substr(0, lost[1].find('('))));
    }
    return with_paint_finish(std::move(scene));
}

}  // namespace

Scene read_usd(std::string_view bytes, const Path& file, const LoadContext& context) {
    Conversion conversion(extra("usd"), file, context);
    conversion.add_model("model.usd", bytes);  // under which name OpenUSD takes both text and binary
    Scene scene = conversion.run(python_arguments("from_usd.py"), Opener::burnish);
    scene.nodes.at(0).name = file.stem();
    return scene;
}

Scene read_cad(std::string_view bytes, const Path& file, const LoadContext& context) {
    Conversion conversion(extra("occt"), file, context);
    const bool is_step = is_step_extension(extension_of(file));
    conversion.add_model(is_step ? "whole-model.step" : "whole-model.iges", bytes);
    std::set<Path> parts;
    if (is_step) add_step_parts(conversion, bytes, file, {}, context, parts);

    // A chord strays by at most this share of the model's diagonal, and a curve turns this far between vertices.
    const std::vector<std::string> settings = {"DEFLECTION=0.0002", "DEGREES=12"};
    const bool is_python = conversion.program().filename() == "python3";
    const std::vector<std::string> draw_arguments = {"-b", "-f", converter_script("from_cad.tcl")};
    return with_paint_finish(
        conversion.run(is_python ? python_arguments("from_cad.py") : draw_arguments, Opener::program, settings));
}

Scene read_ifc(std::string_view bytes, const Path& file, const LoadContext& context) {
    std::optional<Scene> outline;
    std::string root;                   // the name of the site, which the file's name replaces
    std::vector<std::string> warnings;  // about Assimp's shapes, which may not be used
    try {
        Imported imported = assimp::import_with_retry(bytes, file, context);
        root = imported.nodes.front().name;
        warnings.swap(imported.warnings);
        if (!imported.meshes.empty()) outline = finish_import(std::move(imported), file, context);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        outline.reset();  // it cannot read most of IFC4
    }
    try {
        if (!outline) return read_with_ifc_convert(bytes, file, "--use-element-names", context);
        return reshape_ifc_elements(*outline, root, read_with_ifc_convert(bytes, file, "--use-element-guids", context));
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        if (!outline) throw;
        for (const std::string& message : warnings) context.monitor.warn("{}: {}", file.string(), message);
        context.monitor.warn("{}: read by Assimp, which may miss shapes. {}", file.string(), error.what());
        return std::move(*outline);
    }
}

Scene read_blend(std::string_view bytes, const Path& file, const LoadContext& context) {
    Conversion conversion(extra("blender"), file, context);
    conversion.add_model("model.blend", bytes);
    return conversion.run({"--background", "--factory-startup", "--disable-autoexec", "-noaudio", "--python-exit-code",
                           "1", "--python", converter_script("from_blend.py")},
                          Opener::program);
}

}  // namespace burnish
