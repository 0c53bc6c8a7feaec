#include "viewer/document/recent_files.hpp"

#include "core/files.hpp"
#include "core/process.hpp"
#include "core/text.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_recent_files = 10;

Path recent_list_file() {
    const Path state = environment_variable("XDG_STATE_HOME");
    const Path folder = state.is_absolute() ? state : home_folder() / ".local/state";
    if (!folder.is_absolute()) fail("no state folder");
    return folder / "burnish/recent";
}

}  // namespace

std::vector<Path> read_recent_files() {
    std::vector<Path> files;
    try {
        const std::string text = read_file(recent_list_file(), 1 << 20);
        for (const std::string_view line : split(text, '\n')) {
            if (line.starts_with('/') && files.size() < most_recent_files) files.emplace_back(line);
        }
    } catch (const Error&) {
        return {};
    }
    return files;
}

void add_recent_file(const Path& file) {
    try {
        const Path added = (absolute(file) / "").lexically_normal().parent_path();  // a folder, without its last slash
        if (added.string().find('\n') != std::string::npos) return;
        std::string text = added.string() + '\n';
        for (const Path& older : read_recent_files()) {
            if (older != added) text += older.string() + '\n';
        }
        write_file(recent_list_file(), text);
    } catch (const std::runtime_error&) {
        return;
    }
}

}  // namespace burnish
