#pragma once

#include <fstream>

#include "viewer/app.hpp"

namespace burnish {

// If BURNISH_FRAME_LOG names a file, it gets a line of tab-separated KEY=VALUE pairs for each frame that is shown, and
// one with the settings whenever the viewer comes to rest.
class FrameLog {
public:
    FrameLog();

    void log_frame(App& app, Pace pace, bool picture_drawn);
    void log_rest(const App& app);

private:
    std::ofstream file_;
    bool at_rest_ = false;
};

}  // namespace burnish
