#include "image/formats/exr_channels.hpp"

#include "support/scratch.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;

TEST(ExrChannels, AreFoundUnderAnySpelling) {
    EXPECT_THAT(picture_channels({"b", "g", "r"}), ElementsAre("r", "g", "b", ""));
    EXPECT_THAT(picture_channels({"Z", "rgba.alpha", "rgba.blue", "rgba.green", "rgba.red"}),
                ElementsAre("rgba.red", "rgba.green", "rgba.blue", "rgba.alpha"));
    EXPECT_THAT(picture_channels({"height"}), ElementsAre("height", "", "", ""));
}

TEST(ExrChannels, AreFoundBesideOtherPasses) {
    EXPECT_EQ(picture_channels({"N.X", "N.Y", "N.Z", "sky.B", "sky.G", "sky.R"})[0], "sky.R");
    EXPECT_EQ(picture_channels({"albedo.G", "albedo.R", "sky.G", "sky.R"})[0], "sky.R");
    EXPECT_EQ(picture_channels({"L.AO.G", "L.AO.R", "L.Combined.G", "L.Combined.R", "L.Emit.G", "L.Emit.R"})[0],
              "L.Combined.R");
}

TEST(ExrChannels, AreListedWhereNoneIsPlainlyTheColour) {
    const auto passes = [] { picture_channels({"diffuse.G", "diffuse.R", "specular.G", "specular.R"}); };
    EXPECT_THAT(passes, fails_with("diffuse.G, diffuse.R, specular.G, specular.R"));
    EXPECT_THAT([] { picture_channels({"P.X", "P.Y", "P.Z"}); }, fails_with("P.X, P.Y, P.Z"));
}

}  // namespace
}  // namespace burnish
