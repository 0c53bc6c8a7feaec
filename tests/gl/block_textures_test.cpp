#include "gl/block_textures.hpp"

#include <gmock/gmock.h>

#include "gl/display.hpp"
#include "gl/program.hpp"
#include "gl/target.hpp"

namespace burnish::gl {
namespace {

// The block holds 0, 1, 2 and so on, so each member's value is its place in the std140 layout.
vec4 draw_counting(const std::string& fragment, bool block_textures) {
    Display::get();
    std::vector<float> places(1024);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = float(i);
    const Texture picture({{2, 2}, Format::rgba32f});
    const Program program({.fragment = "main.frag", .files = {{"main.frag", fragment}}}, block_textures);
    program.use().set_block("Numbers", std::as_bytes(std::span(places)));
    Target({picture}).fill();
    return picture.read().at(1, 1);
}

// From a block, and then from a texture.
void expect_places(const std::string& declarations, const std::string& expression, vec4 places) {
    const std::string code = fmt::format("{}\nout vec4 c;\nvoid main() {{ c = {}; }}", declarations, expression);
    std::string rewritten = '\n' + code;
    read_blocks_from_textures(rewritten);
    EXPECT_THAT(rewritten, testing::Not(testing::HasSubstr("std140")));
    EXPECT_EQ(draw_counting(code, false), places);
    EXPECT_EQ(draw_counting(code, true), places);
    EXPECT_NO_THROW(draw_counting(rewritten, false));  // or the program would have gone back to blocks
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

TEST(BlockTextures, AnExtensionStaysFirst) {
    expect_places(
        "#ifdef GL_ARB_explicit_attrib_location\n#extension GL_ARB_explicit_attrib_location : enable\n#endif\n"
        "layout(std140) uniform Numbers { vec4 first; };",
        "first", {0, 1, 2, 3});
}

TEST(BlockTextures, ABlockThatIsCompiledOutIsNotRead) {
    expect_places(
        "#ifdef ABSENT\nlayout(std140) uniform Other { vec4 other; };\n#endif\n"
        "layout(std140) uniform Numbers { vec4 first; vec4 second; };",
        "second", {4, 5, 6, 7});
}

}  // namespace
}  // namespace burnish::gl
