#include "gl/block_textures.hpp"

#include <gmock/gmock.h>

#include "gl/display.hpp"
#include "gl/program.hpp"
#include "gl/target.hpp"

namespace burnish::gl {
namespace {

// The block holds 0, 1, 2 and so on, so each member's value is its place in the std140 layout.
vec4 draw_counting(const std::string& fragment) {
    Display::get();
    std::vector<float> places(1024);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = float(i);
    const Texture picture({{2, 2}, Format::rgba32f});
    const Program program({.fragment = "main.frag", .files = {{"main.frag", fragment}}});
    program.use().set_block("Numbers", std::as_bytes(std::span(places)));
    Target({picture}).fill();
    return picture.read().at(1, 1);
}

// Whichever way this driver reads blocks, and then from a texture.
void expect_places(const std::string& declarations, const std::string& expression, vec4 places) {
    const std::string code = fmt::format("{}\nout vec4 c;\nvoid main() {{ c = {}; }}", declarations, expression);
    const std::string rewritten = read_blocks_from_textures(code);
    EXPECT_THAT(rewritten, testing::Not(testing::HasSubstr("std140")));
    EXPECT_EQ(draw_counting(code), places);
    EXPECT_EQ(draw_counting(rewritten), places);
}

TEST(BlockTextures, EveryKindOfMemberKeepsItsValue) {
    const std::string block = "layout(std140) uniform Numbers { bool off; bool on; mat3 m; vec3 a; float b; vec2 d; }";
    expect_places(block + ";", "vec4(on && !off, m[2].y, a.z, b)", {1, 13, 18, 19});
    expect_places(block + " numbers;", "vec4(numbers.on, numbers.m[2].y, numbers.d)", {1, 13, 20, 21});
}

TEST(BlockTextures, AnArrayOfStructsIsIndexed) {
    expect_places(
        "struct Row { vec3 a; int b; mat3x4 m; float last; };\n"
        "layout(std140) uniform Numbers { float first; Row rows[3]; };",
        "vec4(rows[min(2, 1)].a.y, intBitsToFloat(rows[1].b), rows[2].m[1].w, rows[2].last)", {25, 27, 55, 60});
}

TEST(BlockTextures, ABlockThatIsCompiledOutIsNotRead) {
    expect_places(
        "#ifdef ABSENT\nlayout(std140) uniform Other { vec4 other; };\n#endif\n"
        "layout(std140) uniform Numbers { vec4 first; vec4 second; };",
        "second", {4, 5, 6, 7});
}

}  // namespace
}  // namespace burnish::gl
