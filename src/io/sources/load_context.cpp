#include "io/sources/load_context.hpp"

#include "core/files.hpp"
#include "core/resources.hpp"

namespace burnish {

void LoadContext::require_confined(const Path& file) const {
    if (!confine.empty() && !lies_within(file, confine) && !lies_within(file, resource_folder())) {
        fail_in(file, "outside {}, to which reading is confined", confine.string());
    }
}

void LoadContext::admit(const Path& file) const {
    require_confined(file);
    require_regular_file(file);
    if (on_open) on_open(file);
}

std::string LoadContext::read(const Path& file, std::size_t max_bytes) const {
    admit(file);
    return read_file(file, max_bytes);
}

}  // namespace burnish
