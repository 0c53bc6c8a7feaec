#include "cli/program.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

class ZippedInputs : public ProgramTest {
protected:
    ZippedInputs() {
        const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        scratch.write("in/a.zip",
                      zip_bytes({{"one.obj", triangle}, {"two.obj", triangle + "f 3 2 1\n"}, {"../up.obj"}}));
    }
};

TEST_F(ZippedInputs, AreDescribedByTheirMainModelOrTheOneNamed) {
    const Outcome main = burnish({"info", "in/a.zip", "--json"});
    EXPECT_THAT(main, ended_with(0, "'../up.obj' would lie outside the archive"));
    EXPECT_THAT(main.out, testing::HasSubstr(R"("file":"in/a.zip/two.obj")"));
    EXPECT_THAT(burnish({"info", "in/a.zip/one.obj", "--json"}).out, testing::HasSubstr(R"("triangles":1,)"));
    scratch.write("other/file", "");
    EXPECT_THAT(burnish({"info", "in/a.zip", "--confine", "other"}), ended_with(1, "confined"));
}

TEST_F(ZippedInputs, AreNeverOverwritten) {
    std::filesystem::create_symlink("in/a.zip", scratch / "a.png");
    EXPECT_THAT(burnish({"render", "in/a.zip/one.obj", "-o", "a.png"}), ended_with(1, "would overwrite an input"));
}

TEST_F(ZippedInputs, RenderFromAJobFileWrittenOnWindows) {
    scratch.write(
        "jobs",
        R"({"input": "in\\a.zip\\one.obj", "output": "out\\a.exr", "size": 4, "env": "White", "quality": "Reference"})");
    EXPECT_THAT(burnish({"batch", "jobs"}), succeeded());
    EXPECT_TRUE(path_exists(scratch / "out/a.exr"));
}

TEST_F(ZippedInputs, FailWhereAListStandsForOneNumber) {
    scratch.write("jobs", R"({"input": "in/a.zip", "output": "a.png", "exposure": [1, 5]})");
    EXPECT_THAT(burnish({"batch", "jobs"}).out, testing::HasSubstr("expected one number"));
}

}  // namespace
}  // namespace burnish
