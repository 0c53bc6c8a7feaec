#include "core/child_process.hpp"

#include <gmock/gmock.h>

#include <array>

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

TEST(ChildProcess, EndsAtItsLimitOfMemory) {
    // tail keeps a line until it ends.
    ChildProcess child({{find_program({"tail"}), "/dev/zero"}, ResourceLimits{10, 1 << 20}});
    EXPECT_THAT([&] { child.wait(); }, testing::ThrowsMessage<OverLimit>(testing::HasSubstr("1 MB of memory")));
}

}  // namespace
}  // namespace burnish
