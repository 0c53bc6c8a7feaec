#include "gl/shader_cache.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "support/scratch.hpp"

namespace burnish {
namespace {

// In a process of its own, as it changes the environment.
TEST(ShaderCacheDeathTest, IsThereOnceMesaHasMadeItsFolderUnlessItIsDisabled) {
    const Scratch scratch;
    const auto answers = [&] {
        unsetenv("MESA_SHADER_CACHE_DISABLE");
        setenv("MESA_SHADER_CACHE_DIR", scratch.path().c_str(), 1);
        const int empty = int(gl::has_shader_cache());
        create_directory(scratch.path() / "mesa_shader_cache");
        const int made = int(gl::has_shader_cache());
        setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
        return 100 * empty + 10 * made + int(gl::has_shader_cache());
    };
    EXPECT_EXIT(_exit(answers()), testing::ExitedWithCode(10), "");
}

}  // namespace
}  // namespace burnish
