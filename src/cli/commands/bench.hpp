#pragma once

#include "workspace/workspace.hpp"

namespace burnish {

// Gives one shot again and again, or with `moving` a new one each time.
class BenchShots {
public:
    BenchShots(Workspace& workspace, Project project, bool moving);

    Shot next();
    bool is_moving() const { return moving_; }

private:
    Workspace& workspace_;
    Project project_;
    Shot still_;
    bool moving_;
    int frame_ = 0;
};

}  // namespace burnish
