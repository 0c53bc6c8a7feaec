#include "io/sources/load_context.hpp"

#include "core/files.hpp"
#include "core/resources.hpp"
#include "io/sources/sources.hpp"

namespace burnish {

void LoadContext::require_confined(const Path& file) const {
    if (confine.empty()) return;
    if (const Path real = file_on_disk(file); !lies_within(real, confine) && !lies_within(real, resource_folder())) {
        fail_in(file, "outside {}, to which reading is confined", confine.string());
    }
}

void LoadContext::admit(const Path& file) const {
    require_confined(file);
    if (on_open && is_in_archive(file)) on_open(file_on_disk(file));  // even a damaged zip is worth watching
    require_source_file(file);
    if (on_open && !is_in_archive(file)) on_open(file);
}

void LoadContext::admit_folder(const Path& folder) const {
    require_confined(folder);
    if (on_open && is_in_archive(folder / "file")) on_open(file_on_disk(folder));
    const std::vector<std::string> escaping = require_source_folder(folder);
    if (escaping.empty()) return;
    monitor.warn("{}: '{}'{} would lie outside the archive, and is left out", folder.string(), escaping.front(),
                 escaping.size() > 1 ? fmt::format(", like {} more,", escaping.size() - 1) : "");
}

std::string LoadContext::read(const Path& file, std::size_t max_bytes) const {
    admit(file);
    return read_source(file, max_bytes);
}

}  // namespace burnish
