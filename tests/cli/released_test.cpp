#include <string>

#include "cli/program.hpp"
#include "core/math.hpp"
#include "image/codecs.hpp"

// What release 1.0 promised. The files in released/ passed with that release, and are not edited to make these pass.
namespace burnish {
namespace {

class Released : public ProgramTest {
protected:
    static std::string pinned(const Path& name) { return source_folder() / "tests/cli/released" / name; }
};

TEST_F(Released, NamesAreAllStillThere) {
    EXPECT_THAT(run({pinned("names"), program_path(), pinned("1.0.txt")}), succeeded());
}

TEST_F(Released, ABrdfFileCanUseEveryPromisedName) {
    ASSERT_THAT(burnish({"render", pinned("every-name.json"), "--output", "face.exr"}), succeeded());
    // With no faults the BRDF is (1 + l.x, 1, 1) / π, under an irradiance of n·l = 0.8. Half floats keep 11 bits.
    const vec3 seen = read_image(scratch / "face.exr").at(4, 4);
    EXPECT_NEAR(0.8 / pi / seen.g - 1, 0, 0.002) << "this many names have another value";
    EXPECT_NEAR(seen.r / seen.g, 1.6, 0.004);
}

TEST_F(Released, AProgramCanUseTheWholeHeader) {
    EXPECT_THAT(run({WHOLE_HEADER_PROGRAM, "."}), succeeded());
}

}  // namespace
}  // namespace burnish
