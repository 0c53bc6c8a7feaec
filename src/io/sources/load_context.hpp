#pragma once

#include "core/monitor.hpp"
#include "io/textures/map_budget.hpp"

namespace burnish {

// Every file that a loader opens passes through here. Its path may lead into a zip, as sources.hpp describes.
struct LoadContext {
    Monitor monitor;
    Path confine;                              // if set, files outside this folder are refused
    std::function<void(const Path&)> on_open;  // learns of each file on disk; may be called from several threads
    MapBudget map_budget;

    // Fails unless the file, with links followed, is confined or bundled.
    void require_confined(const Path& file) const;

    // That, and it must be regular and local. Tells `on_open`.
    void admit(const Path& file) const;

    // The same for a folder or a zip that is about to be searched.
    void admit_folder(const Path& folder) const;

    // admit(), then the bytes.
    std::string read(const Path& file, std::size_t max_bytes = SIZE_MAX) const;
};

}  // namespace burnish
