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
         .files = {"usdcat"},
         .interpreter = "python3",
         .version_arguments = {"-I", "-c", "from pxr import Usd; print('%d.%02d' % Usd.GetVersion()[1:])"},
         .packages = "conda-forge's openusd and numpy"},
        {.name = "occt",
         .title = "Open CASCADE",
         .job = "STEP and IGES",
         .files = {"occt-draw", "DRAWEXE"},
         .version_arguments = {"-b", "-c", "puts [dversion]"},
         .packages = "Debian's occt-draw"},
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
    const Path found = find_program(files, {extras_folder() / name / "bin", installation_folder() / "bin",
                                            Path(environment_variable("CONDA_PREFIX")) / "bin"});
    return found.empty() || interpreter.empty() ? found : real_path(found).parent_path() / interpreter;
}

Path Extra::require() const {
    Path found = find();
    if (found.empty()) fail("{} is needed for {}: {}", title, job, how_to_get());
    return found;
}

std::string Extra::version(const Path& found) const {
    if (version_arguments.empty()) return first_version(real_path(found).filename().string());
    Launch launch{.words = version_arguments, .limits = ResourceLimits{10, std::size_t{1} << 30}};
    launch.words.insert(launch.words.begin(), found);
    try {
        ChildProcess program(std::move(launch));
        return program.wait() == 0 ? first_version(program.log()) : "";
    } catch (const Error&) {
        return {};
    }
}

std::string Extra::how_to_get() const {
    return fmt::format("run 'tools/install-extras {}', or install {}", name, packages);
}

}  // namespace burnish
