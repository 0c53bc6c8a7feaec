#include "gl/flat_uniforms.hpp"

#include <gmock/gmock.h>

#include "gl/display.hpp"
#include "gl/program.hpp"
#include "gl/target.hpp"

namespace burnish::gl {
namespace {

// The block holds 0, 1, 2 and so on, so each member's value is its place in the std140 layout.
vec4 draw_counting(const ProgramSpec& spec) {
    Display::get();
    std::vector<float> places(1024);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = float(i);
    const Texture picture({{2, 2}, Format::rgba32f});
    const Program program(spec);
    program.use().set_block("Numbers", std::as_bytes(std::span(places)));
    Target({picture}).fill();
    return picture.read().at(1, 1);
}

ProgramSpec reading_numbers(const std::string& fragment) {
    return {.fragment = "main.frag", .files = {{"main.frag", fragment}}, .busy_blocks = {"Numbers"}};
}

TEST(FlatUniforms, EveryKindOfMemberKeepsItsValue) {
    for (const std::string instance : {"", "numbers"}) {
        const ProgramSpec spec = reading_numbers(
            fmt::format("layout(std140) uniform Numbers {{ bool off; bool on; mat3 m; vec3 a; float b; }} {0};\n"
                        "out vec4 c;\n"
                        "void main() {{ c = vec4({1}on && !{1}off, {1}m[2].y, {1}a.z, {1}b); }}",
                        instance, instance.empty() ? "" : instance + "."));
        std::string vertex = assemble_shader(spec.vertex, spec).text;
        std::string fragment = assemble_shader(spec.fragment, spec).text;
        flatten_uniforms(spec, vertex, fragment);
        EXPECT_THAT(fragment, testing::Not(testing::HasSubstr("uniform")));

        const auto after_version = [](const std::string& text) { return text.substr(text.find('\n')); };
        const ProgramSpec flat{.fragment = "flat.frag",
                               .vertex = "flat.vert",
                               .files = {{"flat.frag", after_version(fragment)}, {"flat.vert", after_version(vertex)}}};
        EXPECT_EQ(draw_counting(flat), vec4(1, 13, 18, 19));
        EXPECT_EQ(draw_counting(spec), vec4(1, 13, 18, 19));
    }
}

TEST(FlatUniforms, MoreThanTheVaryingsHoldStayUniforms) {
    constexpr int rows = 40;
    std::string members;
    std::string sum = "vec4(0.0)";
    for (int i = 0; i < rows; ++i) {
        members += fmt::format("vec4 row{}; ", i);
        sum += fmt::format(" + row{}", i);
    }
    const ProgramSpec spec = reading_numbers(
        fmt::format("layout(std140) uniform Numbers {{ {}}};\nout vec4 c;\nvoid main() {{ c = {}; }}", members, sum));
    EXPECT_EQ(draw_counting(spec), float(rows) * (float(2 * (rows - 1)) + vec4(0, 1, 2, 3)));
}

TEST(FlatUniforms, ABlockWhoseArrayIsReadStaysUniform) {
    const ProgramSpec spec = reading_numbers(
        "layout(std140) uniform Numbers { vec4 first; vec4 rows[3]; };\n"
        "out vec4 c;\nvoid main() { c = first + rows[2]; }");
    EXPECT_EQ(draw_counting(spec), vec4(12, 14, 16, 18));
}

}  // namespace
}  // namespace burnish::gl
