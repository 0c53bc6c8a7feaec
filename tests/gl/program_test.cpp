#include "gl/program.hpp"

#include "gl/display.hpp"
#include "gl/rehearsal.hpp"
#include "gl/target.hpp"
#include "support/scratch.hpp"

namespace burnish::gl {
namespace {

ProgramSpec program_of(std::string main, std::string part = "") {
    Display::get();
    return {.fragment = "main.frag", .files = {{"main.frag", std::move(main)}, {"part.glsl", std::move(part)}}};
}

TEST(Program, DrawsWithIncludesMacrosAndUniforms) {
    ProgramSpec spec = program_of(
        "#include \"part.glsl\"\n#include \"part.glsl\"\n#include \"post/encode.glsl\"\nout vec4 c;\n"
        "void main() { c = vec4(red(), dither, BLUE, 1.0); }",
        "float red() { return 2.0; }");
    spec.defines["BLUE"] = "4.0";
    const Texture picture({{2, 2}, Format::rgba32f});
    const Program program(spec);
    program.use().set(uniforms::Encoding{.dither = 3}).set(uniforms::Bloom{});
    Target({picture}).fill();
    EXPECT_EQ(picture.read().at(1, 1), vec4(2, 3, 4, 1));
    EXPECT_EQ(glGetError(), GLenum(GL_NO_ERROR));
}

TEST(Program, ARehearsalLeavesNoTrace) {
    const Program program(program_of(
        "uniform sampler2D source;\nout vec4 c;\nvoid main() { c = 2.0 * texelFetch(source, ivec2(4, 0), 0); }"));
    const Texture source({{5, 1}, Format::rgba32f}, Image({5, 1}, vec4(3)).texels.data());
    const Texture picture({{2, 2}, Format::rgba32f}, Image({2, 2}, vec4(1)).texels.data());
    const auto draw = [&] {
        program.use().set(samplers::source, source);
        const Target target({picture});
        target.clear(vec4(0));
        target.fill();
    };
    const auto draw_and_fail = [&] {
        draw();
        fail("stopped");
    };
    rehearse(draw);
    EXPECT_THAT([&] { rehearse(draw_and_fail); }, fails_with("stopped"));
    EXPECT_EQ(picture.read().at(1, 1), vec4(1));
    draw();
    EXPECT_EQ(picture.read().at(1, 1), vec4(6));
}

TEST(Program, ErrorsNameTheFileAndLine) {
    EXPECT_THAT([] { Program(program_of("\n#include \"part.glsl\"\nvoid main() {}", "\n\nfloat x = missing;")); },
                fails_with("part.glsl:3:"));
    EXPECT_THAT([] { Program(program_of("#include \"lib/math.glsl\"\n\n\nvoid main() { missing; }")); },
                fails_with("main.frag:4:"));
    EXPECT_THAT([] { Program(program_of("\n#include \"gone.glsl\"")); },
                fails_with("main.frag:2: there is no shader file 'gone.glsl'"));
}

TEST(Program, OtherDriversLogsAreNamedToo) {
    const ShaderSource source{.files = {"a.frag", "b.glsl"}};
    EXPECT_EQ(name_places("0(10007) : error C1008: x", source), "b.glsl:7: error C1008: x");
    EXPECT_EQ(name_places("ERROR: 0:12: 'x' : undeclared", source), "a.frag:12: 'x' : undeclared");
}

TEST(Program, CommentsNeverReachTheDriver) {
    const ProgramSpec spec =
        program_of("// \xcf\x80\n/* #include \"gone.glsl\"\n \xcf\x80 */ void main() { missing; }");
    EXPECT_THAT(assemble_shader("main.frag", spec).text, testing::Not(testing::HasSubstr("\xcf")));
    EXPECT_THAT([&] { Program{spec}; }, fails_with("main.frag:3:"));
    EXPECT_THAT([] { Program(program_of("\nfloat \xcf\x80;")); }, fails_with("main.frag:2: outside comments"));
}

TEST(Texture, EachMipIsDrawnWithinItsBaseAndMaximumLevels) {
    Display::get();
    Texture texture({.size = ivec2(4), .levels = 3});
    std::vector<ivec3> seen;
    texture.draw_mips([&](int level) {
        ivec3& range = seen.emplace_back(0, level, 0);
        glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, &range.x);
        glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &range.z);
        EXPECT_THAT([&] { Target({{texture, (level + 1) % 3}}); }, fails_with("cannot be drawn to"));
    });
    EXPECT_THAT(seen, testing::ElementsAre(ivec3(0, 1, 1), ivec3(1, 2, 2)));
}

TEST(Texture, TooLargeIsRefused) {
    Display::get();
    EXPECT_THAT([] { Texture({{1 << 20, 1}}); }, fails_with("more than this GPU's"));
}

}  // namespace
}  // namespace burnish::gl
