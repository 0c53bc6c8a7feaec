#include "io/models/assimp/assimp_reader.hpp"

#include "core/files.hpp"
#include "core/resources.hpp"
#include "io/models/assimp/isolation.hpp"
#include "io/models/assimp/packing.hpp"
#include "io/models/formats.hpp"
#include "io/models/references.hpp"

namespace burnish::assimp {
namespace {

// Far more than a sound file needs, so that only a runaway import meets them.
ResourceLimits limits_for(std::size_t file_bytes) {
    constexpr std::size_t megabyte = 1 << 20;
    return {.cpu_seconds = 5 + 2 * file_bytes / megabyte, .memory_bytes = 1024 * megabyte + 200 * file_bytes};
}

// Assimp crashes and hangs on some damaged files, so it runs in a process of its own.
Imported import_isolated(std::string_view bytes, const Path& file, std::string_view stem, const LoadContext& context) {
    const Path program = installation_folder() / "libexec/burnish/burnish-import";
    const std::string model = std::string(stem) + extension_of(file);
    const auto files = [&](const std::string& name) -> std::optional<std::string> {
        if (name == model) return std::string(bytes);
        try {
            return context.read(find_referenced_file(file.parent_path(), name));
        } catch (const Error&) {
            return std::nullopt;  // Assimp tries several spellings, and complains itself if it needs the file
        }
    };
    return unpack(run_isolated(program, model, files, limits_for(bytes.size()), context.monitor.stop));
}

}  // namespace

// Whatever goes wrong in an animation, the model itself may be sound.
Imported import_with_retry(std::string_view bytes, const Path& file, const LoadContext& context) {
    try {
        return import_isolated(bytes, file, "model", context);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        const bool may_move =
            bytes.find("AnimationCurve") != std::string_view::npos || bytes.find("<channel") != std::string_view::npos;
        if (!may_move) throw;
    }
    Imported imported = import_isolated(bytes, file, still_stem, context);
    imported.warnings.emplace_back("its animation could not be read, and is left out");
    return imported;
}

}  // namespace burnish::assimp

namespace burnish {

Scene read_with_assimp(std::string_view bytes, const Path& file, const LoadContext& context) {
    return finish_import(assimp::import_with_retry(bytes, file, context), file, context);
}

}  // namespace burnish
