#include "core/child_process.hpp"

#include <gmock/gmock.h>

#include <array>

#include "core/landlock.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

TEST(ChildProcess, ArgumentsStayAsTheyAre) {
    ChildProcess child({.words = {find_program({"printf"}), "[%s]", "$HOME; *", "a 'b'"}});
    EXPECT_EQ(child.wait(), 0);
    EXPECT_EQ(child.log(), "[$HOME; *][a 'b']");
}

TEST(ChildProcess, ItsConnectionWorksBothWays) {
    ChildProcess child({.words = {"/bin/sh", "-c", "read word; echo \"$word$word\" >&0; exit 3"}});
    std::array<char, 5> reply{};
    EXPECT_TRUE(child.connection().send("ab\n"));
    EXPECT_TRUE(child.connection().receive(reply));
    EXPECT_EQ(std::string_view(reply.data(), reply.size()), "abab\n");
    EXPECT_FALSE(child.connection().receive(reply));
    EXPECT_EQ(child.wait(), 3);
}

TEST(ChildProcess, CanBeKeptToSomeFolders) {
    if (!has_landlock()) GTEST_SKIP() << "this system has no Landlock";
    const Scratch scratch;
    const auto reads = [&](const Path& file) {
        return ChildProcess({.words = {find_program({"cat"}), file},
                             .folder = scratch / "in",
                             .only_readable = {"/usr", "/bin", "/lib", "/lib64",
                                               find_program({"cat"}).parent_path().parent_path()}})
                   .wait() == 0;
    };
    EXPECT_TRUE(reads(scratch.write("in/file", "")));
    EXPECT_FALSE(reads(scratch.write("out/file", "text")));
    EXPECT_EQ(read_file(scratch / "out/file"), "text");  // we are as free as before
}

TEST(ChildProcess, EndsAtItsLimitOfMemory) {
    // tail keeps a line until it ends.
    ChildProcess child({{find_program({"tail"}), "/dev/zero"}, ResourceLimits{10, 1 << 20}});
    EXPECT_THAT([&] { child.wait(); }, testing::ThrowsMessage<OverLimit>(testing::HasSubstr("1 MB of memory")));
}

}  // namespace
}  // namespace burnish
