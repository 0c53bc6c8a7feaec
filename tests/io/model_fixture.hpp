#pragma once

#include "image/codecs.hpp"
#include "io/models/model.hpp"
#include "support/near.hpp"
#include "support/scratch.hpp"
#include "support/sound_scene.hpp"

namespace burnish {

class ModelTest : public testing::Test {
protected:
    Scene load(const Path& name, std::string_view contents) {
        Scene scene = load_model(scratch.write(name, contents), {.monitor = warnings.monitor()});
        EXPECT_EQ(scene_fault(scene), "");
        return scene;
    }

    Path write_swatch(const Path& name, Rgba8 color) const {
        write_image(scratch / name, Image8({2, 2}, color));
        return scratch / name;
    }

    static float area_facing_z(const Scene& scene) {
        float area = 0;
        for (const auto& mesh : scene.meshes) {
            const auto at = [&](std::size_t i) { return mesh->positions[mesh->indices[i]]; };
            for (std::size_t i = 0; i < 3 * mesh->triangle_count(); i += 3) {
                const float part = glm::cross(at(i + 1) - at(i), at(i + 2) - at(i)).z / 2;
                EXPECT_GE(part, -1e-6F) << "a triangle is turned over";
                area += part;
            }
        }
        return area;
    }

    static Bounds bounds_of(const Scene& scene) { return stage_scene(scene, {}).bounds; }

    Scratch scratch;
    Warnings warnings;
};

}  // namespace burnish
