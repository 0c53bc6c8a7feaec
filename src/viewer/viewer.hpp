#pragma once

#include "content/project.hpp"

namespace burnish {

struct ViewerOptions {
    // Makes the first project, on a worker thread.
    std::function<Project(const LoadContext&)> open;
    Path scene_file;  // where Save writes, if the project came from one
    ivec2 window_size{1440, 900};
    Path confine;
    bool watch = false;
};

// Returns when the user quits.
void run_viewer(const ViewerOptions& options);

}  // namespace burnish
