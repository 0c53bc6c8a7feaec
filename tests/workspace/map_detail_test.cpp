#include "workspace/caches/map_detail.hpp"

#include <atomic>

#include "image/mips.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

// A square that just fills a picture of 100x100, and wears a map of 1024x1024 that is held at 16x16.
class MapDetailTest : public testing::Test {
protected:
    MapDetailTest() {
        mesh.positions = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
        mesh.uvs[0] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
        mesh.indices = {0, 1, 2, 0, 2, 3};
        const auto decode = [this](int halvings) {
            if (is_gone) fail("a.png: no such file");
            ++decodings;
            return Image8(halved_size(ivec2(1024), halvings));
        };
        material.map(Slot::base_color) = {.image = std::make_shared<Image8>(ivec2(16)),
                                          .full = std::make_shared<FullImage>(FullImage{ivec2(1024), decode})};
        settings.picture.width = settings.picture.height = 100;
        settings.camera.fov = glm::degrees(2 * std::atan(0.1F));
        settings.camera.distance = 10;
    }

    Shot shot() const {
        Scene scene;
        add_object(scene, "square", std::make_shared<Mesh>(finish_mesh(mesh)), material);
        return {std::make_shared<Stage>(stage_scene(scene, {})), nullptr, settings};
    }

    int width_given() {
        return MapDetail().sharpen(shot(), warnings.monitor())->materials[0].map(Slot::base_color).image->width;
    }

    Mesh mesh;
    Material material;
    Settings settings;
    Warnings warnings;
    std::atomic<int> decodings = 0;
    bool is_gone = false;
};

TEST_F(MapDetailTest, FollowsThePictureAndTheCamera) {
    EXPECT_EQ(width_given(), 128);
    settings.picture.width = settings.picture.height = 200;
    EXPECT_EQ(width_given(), 256);
    settings.camera.distance = 5;
    EXPECT_EQ(width_given(), 512);
    settings.camera.distance = 500;
    EXPECT_EQ(width_given(), 16);
    settings.picture.quality = Quality::reference;
    EXPECT_EQ(width_given(), 1024);
}

TEST_F(MapDetailTest, FollowsTilingAndThePartOfAnAtlas) {
    material.tiling = vec2(4);
    EXPECT_EQ(width_given(), 32);
    material.tiling = {4, 1};
    EXPECT_EQ(width_given(), 128);
    material.map(Slot::base_color).transform[1][1] = 0.25F;
    EXPECT_EQ(width_given(), 512);
    mesh.uvs[0].assign(4, vec2(0.3F));  // one texel of a palette
    EXPECT_EQ(width_given(), 1024);
}

TEST_F(MapDetailTest, AHugeFloorCountsWhereItIsNearest) {
    for (vec3& position : mesh.positions) position = 1000.0F * vec3(position.x, 0, -position.y);
    material.tiling = vec2(1000);
    settings.camera.orbit = {0, 30};  // 5 above it
    EXPECT_EQ(width_given(), 256);
}

TEST_F(MapDetailTest, DecodesOnceForATurntable) {
    MapDetail detail;
    Shot turning = shot();
    const auto first = detail.sharpen(turning, {});
    for (const float azimuth : {10.0F, 20.0F, 180.0F}) {
        turning.settings.camera.orbit.x = azimuth;
        EXPECT_EQ(detail.sharpen(turning, {}), first);
    }
    EXPECT_EQ(decodings, 1);
}

TEST_F(MapDetailTest, SaysWhenTheFileHasGone) {
    is_gone = true;
    EXPECT_EQ(width_given(), 16);
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("a.png")));
}

}  // namespace
}  // namespace burnish
