#pragma once

#include "core/monitor.hpp"
#include "io/textures/map_budget.hpp"

namespace burnish {

// Every file that a loader opens passes through here.
struct LoadContext {
    Monitor monitor;
    Path confine;                              // if set, files outside this folder are refused
    std::function<void(const Path&)> on_open;  // learns of each file; may be called from several threads
    MapBudget map_budget;

    // Fails unless the file, with links followed, is confined or bundled.
    void require_confined(const Path& file) const;

    // That, and it must be regular and local. Tells `on_open`.
    void admit(const Path& file) const;

    // admit(), then the bytes.
    std::string read(const Path& file, std::size_t max_bytes = SIZE_MAX) const;
};

}  // namespace burnish
