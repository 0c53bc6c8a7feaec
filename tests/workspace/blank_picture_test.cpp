#include "support/scratch.hpp"
#include "workspace/workspace.hpp"

namespace burnish {
namespace {

auto warns_once_of(const std::string& part) {
    return testing::ElementsAre(testing::HasSubstr(part));
}

class BlankPictures : public testing::Test {
protected:
    // Of two frames.
    std::vector<std::string> warnings_of(const std::string& input, std::vector<Assignment> options) {
        options.insert(options.begin(), {{"size", "16"}, {"env", "white"}, {"ao", "off"}});
        const Shot shot = workspace_.compose(workspace_.load({{input}, options}));
        for (int frame = 0; frame < 2; ++frame) workspace_.render_picture(shot);
        return std::exchange(warnings_.lines, {});
    }

private:
    Warnings warnings_;
    Workspace workspace_{{warnings_.monitor()}};
};

TEST_F(BlankPictures, GetOneWarningWithTheLikelyCause) {
    EXPECT_THAT(warnings_of("cube", {{"env", "none"}}), warns_once_of("all black: the environment gives no light"));
    EXPECT_THAT(warnings_of("cube", {{"exposure", "-30"}}), warns_once_of("all black: the exposure is -30"));
    EXPECT_THAT(warnings_of("cube", {{"exposure", "20"}}), warns_once_of("all white: the exposure is +20"));
    EXPECT_THAT(warnings_of("cube", {{"target", "50,0,0"}, {"orbit", "0,0,5"}}),
                warns_once_of("empty: the camera looks away"));
    EXPECT_THAT(warnings_of("cube", {{"orbit", "0,0,1e6"}, {"background", "none"}}), warns_once_of("too small"));
}

TEST_F(BlankPictures, GetNoneWhereTheyAreMeant) {
    EXPECT_THAT(warnings_of("cube", {}), testing::IsEmpty());
    EXPECT_THAT(warnings_of("cube", {{"env", "none"}, {"view", "emission"}}), testing::IsEmpty());
    EXPECT_THAT(warnings_of("sphere", {{"material", "chalk"}, {"tonemap", "none"}}), testing::IsEmpty());
}

}  // namespace
}  // namespace burnish
