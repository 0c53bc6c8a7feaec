#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "support/scratch.hpp"

namespace burnish {
namespace {

TEST(WriteFile, ReplacesThroughALinkKeepsPermissionsAndLeavesNothingElse) {
    const Scratch scratch;
    const Path file = scratch.write("deep/file", "old");
    permissions(file, std::filesystem::perms(0600));
    create_symlink(file, scratch / "link");
    write_file(scratch / "link", "new", Survives::power_cut);
    EXPECT_EQ(read_file(file), "new");
    EXPECT_TRUE(is_symlink(scratch / "link"));
    EXPECT_EQ(status(file).permissions(), std::filesystem::perms(0600));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "deep"), {}), 1);
}

TEST(WriteFile, RefusesWhatIsNotAFileInAFolder) {
    const Scratch scratch;
    ASSERT_EQ(mkfifo((scratch / "pipe").c_str(), 0600), 0);
    EXPECT_THAT([&] { scratch.write("pipe", ""); }, fails_with("not a regular file"));
    EXPECT_THAT([&] { require_writable(scratch / "pipe/a/b"); }, fails_with("is not a folder"));
    require_writable(scratch / "new/file");
    EXPECT_FALSE(path_exists(scratch / "new"));
}

// Two containers may have the same process and thread ids.
TEST(WriteFile, LeavesAnotherWritersTemporaryFileAlone) {
    const Scratch scratch;
    const Path file = scratch.write("file", "old");
    const Path theirs = scratch.write(fmt::format(".burnish-{}-{}.part", getpid(), syscall(SYS_gettid)), "theirs");
    write_file(file, "new");
    EXPECT_EQ(read_file(file), "new");
    EXPECT_EQ(read_file(theirs), "theirs");
}

TEST(FileTag, LastsOnlyWhileTheFileIsUnchanged) {
    const Scratch scratch;
    const Path file = scratch.write("file", "old");
    tag_file(file, "ours");
    if (!has_tag(file, "ours")) GTEST_SKIP() << "the file system has no extended attributes";
    EXPECT_FALSE(has_tag(file, "our"));
    EXPECT_FALSE(has_tag(file, "ours too"));
    resize_file(file, 1);
    EXPECT_FALSE(has_tag(file, "ours"));
}

}  // namespace
}  // namespace burnish
