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
Imported import_isolated(std::string_view bytes, const Path& file, const LoadContext& context) {
    // Build trees and installations both keep libexec/ beside share/.
    const Path program = resource_folder().parent_path().parent_path() / "libexec/burnish/burnish-import";
    const std::string model = "model" + extension_of(file);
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
}  // namespace burnish::assimp

namespace burnish {

Scene read_with_assimp(std::string_view bytes, const Path& file, const LoadContext& context) {
    return finish_import(assimp::import_isolated(bytes, file, context), file, context);
}

}  // namespace burnish
