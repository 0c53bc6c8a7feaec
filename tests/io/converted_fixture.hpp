#pragma once

#include "core/extras.hpp"
#include "core/process.hpp"
#include "io/model_fixture.hpp"

namespace burnish {

class ConvertedTest : public ModelTest {
protected:
    // For SetUp(). CI installs every extra, so there a missing one is a failure.
    static void require_extra(std::string_view name) {
        if (!extra(name).find().empty()) return;
        if (!environment_variable("BURNISH_TEST_EXTRAS").empty()) FAIL() << extra(name).how_to_get();
        GTEST_SKIP() << extra(name).how_to_get();
    }

    Scene load_confined(const Path& name, const Path& folder) {
        return load_model(scratch / name, {.monitor = warnings.monitor(), .confine = scratch / folder});
    }

    // Of the first object of this name.
    static const Instance& instance_named(const Stage& stage, const Scene& scene, std::string_view name) {
        for (const Instance& instance : stage.instances) {
            if (scene.nodes[instance.node].name == name) return instance;
        }
        fail("nothing named {} is drawn", name);
    }
};

}  // namespace burnish
