#include "core/extras.hpp"

#include <algorithm>

#include "core/child_process.hpp"
#include "core/files.hpp"
#include "core/process.hpp"
#include "core/resources.hpp"

namespace burnish {
namespace {

// It holds a conda environment for each extra, as their libraries need not agree.
Path extras_folder() {
    const Path chosen = environment_variable("BURNISH_EXTRAS");
    return chosen.empty() ? user_data_folder() / "extras" : real_path(chosen);
}

bool has_python_module(const Path& programs, std::string_view module) {
    for (const char* libraries : {"../lib", "../lib64"}) {
        for (const Path& python : list_folder(programs / libraries)) {
            if (!python.filename().native().starts_with("python3")) continue;
            if (is_folder(python / "site-packages" / module) || is_folder(python / "dist-packages" / module))
                return true;
        }
    }
    return false;
}

// The first run of digits and dots that has a dot inside.
std::string first_version(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    for (std::size_t at = 0; (at = text.find_first_of(digits, at)) != std::string_view::npos;) {
        const std::string_view run = text.substr(at, text.find_first_not_of("0123456789.", at) - at);
        if (run.find('.') < run.find_last_of(digits)) return std::string(run.substr(0, run.find_last_of(digits) + 1));
        at += run.size();
    }
    return {};
}

}  // namespace

std::span<const Extra> extras() {
    static const Extra all[] = {
        {.name = "oidn",
         .title = "Open Image Denoise",
         .job = "denoising",
         .files = {"../lib/libOpenImageDenoise.so.2", "../lib64/libOpenImageDenoise.so.2",
                   "../lib/x86_64-linux-gnu/libOpenImageDenoise.so.2",
                   "../lib/aarch64-linux-gnu/libOpenImageDenoise.so.2"},
         .packages = "conda-forge's openimagedenoise"},
        {.name = "usd",
         .title = "OpenUSD",
         .job = "USD and USDZ",
         .module = "pxr",
         .module_version = "from pxr import Usd; print('%d.%02d' % Usd.GetVersion()[1:])",
         .packages = "conda-forge's openusd and numpy"},
        {.name = "occt",
         .title = "Open CASCADE",
         .job = "STEP and IGES",
         .files = {"occt-draw", "DRAWEXE"},
         .version_arguments = {"-b", "-c", "puts [dversion]"},
         .module = "OCC",
         .module_version = "import OCC; print(OCC.VERSION)",
         .packages = "Debian's occt-draw and libocct-draw-dev, or conda-forge's pythonocc-core"},
        {.name = "ifc",
         .title = "IfcOpenShell",
         .job = "IFC",
         .files = {"IfcConvert"},
         .version_arguments = {"--version"},
         .packages = "conda-forge's ifcopenshell"},
        {.name = "blender",
         .title = "Blender",
         .job = ".blend",
         .files = {"blender"},
         .version_arguments = {"--version"},
         .packages = "your system's blender"}};
    return all;
}

const Extra& extra(std::string_view name) {
    const auto found = std::ranges::find(extras(), name, &Extra::name);
    if (found == extras().end()) fail("there is no extra '{}'", name);
    return *found;
}

Path Extra::find() const {
    std::vector<Path> folders = program_folders();
    folders.insert(folders.begin(), {extras_folder() / name / "bin", installation_folder() / "bin",
                                     Path(environment_variable("CONDA_PREFIX")) / "bin"});
    for (const Path& folder : folders) {
        Path found = find_program(files, {folder});
        if (found.empty() && !module.empty() && has_python_module(folder, module))
            found = find_program({"python3"}, {folder});
        if (!found.empty()) return found;
    }
    return {};
}

Path Extra::require() const {
    Path found = find();
    if (found.empty()) fail("{} is needed for {}: {}", title, job, how_to_get());
    return found;
}

std::string Extra::version(const Path& found) const {
    Launch launch{.words = version_arguments, .limits = ResourceLimits{10, std::size_t{1} << 30}, .folder = "/"};
    if (found.filename() == "python3") launch.words = {"-I", "-c", std::string(module_version)};
    if (launch.words.empty()) return first_version(real_path(found).filename().string());
    launch.words.insert(launch.words.begin(), found);
    try {
        ChildProcess program(std::move(launch));
        return program.wait() == 0 ? first_version(program.log()) : "";
    } catch (const Error&) {
        return {};
    }
}

std::string Extra::how_to_get() const {
    const Path installed = installation_folder() / "libexec/burnish/install-extras";
    const std::string script = path_exists(installed) ? installed.string() : "tools/install-extras";
    return fmt::format("run '{} {}', or install {}", script, name, packages);
}

}  // namespace burnish
