#pragma once

#include <string>

#include "support/render.hpp"
#include "support/rig.hpp"

namespace burnish {

// For tests whose answer both renderers must give. The parameter is true for the path tracer.
class BothRenderers : public testing::TestWithParam<bool> {
public:
    static std::string name(const testing::TestParamInfo<bool>& info) { return info.param ? "traced" : "real_time"; }

protected:
    static Image image_of(Rig rig, Subject subject = Subject::lit) {
        if (GetParam()) return rig.image(subject);
        rig.settings.picture.samples = 1;
        return draw_linear(rig.shot(), subject);
    }
};

}  // namespace burnish
