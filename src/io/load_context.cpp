#include "io/load_context.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/resources.hpp"

namespace burnish {
namespace {

bool lies_within(const Path& file, const Path& folder) {
    std::error_code error;
    const Path root = canonical(folder, error);
    const Path real = error ? Path() : weakly_canonical(absolute(file), error);
    return !error && std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
}

}  // namespace

void LoadContext::admit(const Path& file) const {
    if (!confine.empty() && !lies_within(file, confine) && !lies_within(file, resource_folder())) {
        fail_in(file, "outside {}, to which reading is confined", confine.string());
    }
    require_regular_file(file);
    if (on_open) on_open(file);
}

std::string LoadContext::read(const Path& file, std::size_t max_bytes) const {
    admit(file);
    return read_file(file, max_bytes);
}

}  // namespace burnish
