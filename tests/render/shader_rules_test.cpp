#include <random>
#include <regex>

#include "core/text.hpp"
#include "gl/display.hpp"
#include "gl/embedded.hpp"
#include "gl/program.hpp"
#include "gl/target.hpp"
#include "image/color.hpp"
#include "render/gpu/generated_shaders.hpp"
#include "support/render.hpp"
#include "support/scratch.hpp"

namespace burnish {

#include "lib/falloff.glsl"
#include "lib/glass.glsl"
#include "lib/prefilter.glsl"
#include "lib/sheen.glsl"
#include "lib/thin_film.glsl"

namespace {

TEST(Shaders, EachFileIncludesWhatItUses) {
    Display::get();
    for (const gl::ShaderFile& file : gl::embedded_shaders()) {
        if (!file.name.ends_with(".glsl")) continue;
        const bool vertex = file.name == "surface/place.glsl";
        const std::string main = vertex ? "alone.vert" : "alone.frag";
        gl::ProgramSpec spec{.files = generate_shaders()};
        spec.files[main] = fmt::format("#include \"{}\"\nvoid main() {{}}", file.name);
        spec.files["user.glsl"] = "vec3 brdf(Surface s, vec3 l) { return vec3(0.0); }";
        spec.define(macros::MODEL, "surface/models/pbr.glsl")
            .define(macros::BRDF_FILE, "user.glsl")
            .define(macros::SAMPLES, 1);
        const gl::ShaderSource source = gl::assemble_shader(main, spec);
        const char* text = source.text.c_str();
        const GLuint shader = glCreateShader(vertex ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        std::array<char, 1024> log{};
        glGetShaderInfoLog(shader, GLsizei(log.size()), nullptr, log.data());
        GLint compiled = GL_FALSE;
        glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
        glDeleteShader(shader);
        EXPECT_EQ(compiled, GL_TRUE) << file.name << ": " << gl::name_places(log.data(), source);
        EXPECT_TRUE(std::ranges::all_of(source.text, [](char c) { return (c & 0x80) == 0; })) << file.name;
    }
}

// A derivative is undefined after a discard or in a branch. Each file here takes its own before either can happen.
TEST(Shaders, OnlyAFewFilesTakeDerivatives) {
    const std::regex derivative(R"(\b(texture|textureOffset|textureProj|dFdx|dFdy|fwidth)\()");
    std::vector<std::string_view> files;
    for (const gl::ShaderFile& file : gl::embedded_shaders()) {
        if (std::regex_search(file.text.begin(), file.text.end(), derivative)) files.push_back(file.name);
    }
    EXPECT_THAT(files, testing::UnorderedElementsAre("surface/material.glsl", "surface/normals.glsl",
                                                     "surface/vertex.glsl", "surface/models/toon.glsl",
                                                     "mesh_views/wireframe.frag", "mesh_views/uv_checker.frag"));
}

TEST(Shaders, EveryMacroThatAMaterialDefinesIsRead) {
    std::string all;
    for (const gl::ShaderFile& file : gl::embedded_shaders()) all += file.text;
    const std::string declared = generate_shaders().at("generated/material.glsl");
    const std::regex macro(R"(#define (?!HAS_)(\w+))");
    for (std::sregex_iterator found(declared.begin(), declared.end(), macro), end; found != end; ++found) {
        EXPECT_TRUE(all.find(found->str(1)) != std::string::npos) << found->str(1);
    }
}

struct Formula {
    const char* glsl;
    vec3 (*cpp)(vec4 p);
};

#define FORMULA(...)                                           \
    Formula {                                                  \
#__VA_ARGS__, [](vec4 p) { return vec3(__VA_ARGS__); } \
    }

TEST(SharedFormulas, MeanTheSameOnTheGpu) {
    const Formula formulas[] = {
        FORMULA(D_GGX_blurred(p.x, p.y, p.z)),
        FORMULA(sample_visible_GGX(normalize(vec3(p)), p.w, 5.0f * p.x, vec2(p.y, p.z))),
        FORMULA(multiple_scattering(vec3(p), vec2(0.8f * p.w, 0.1f))),
        FORMULA(charlie_lobe(p.x, p.y, p.z, p.w)),
        FORMULA(thin_film_reflectance(p.x, 1.0f + p.y, 800.0f * p.z, vec3(p.w))),
        FORMULA(beer_transmittance(vec3(p), p.w, 1.0f)),
        FORMULA(physical_falloff(p.x, p.y), linear_falloff(p.x, 0.2f, 1.0f + p.y),
                film_falloff(p.x, p.y, 0.5f, 1.0f, 2.0f)),
        FORMULA(panorama_uv(vec3(p) - 0.5f), level_to_roughness(p.w, 1.0f)),
        FORMULA(tone_map_neutral(4.0f * vec3(p)) + tone_map_aces(vec3(p)) + tone_map_agx(vec3(p))),
        FORMULA(linear_to_srgb(vec3(p))),
    };
    std::mt19937 random(1);
    std::uniform_real_distribution<float> uniform(0.05F, 1);
    Image points({16, 16});
    for (vec4& p : points.texels) p = {uniform(random), uniform(random), uniform(random), uniform(random)};

    Display::get();
    const gl::Texture input({points.size(), gl::Format::rgba32f}, points.texels.data());
    const gl::Texture output(input.spec());
    std::string includes;
    for (const gl::ShaderFile& file : gl::embedded_shaders()) {
        if (file.name.starts_with("lib/")) includes += fmt::format("#include \"{}\"\n", file.name);
    }
    for (const Formula& formula : formulas) {
        const std::string main = fmt::format(
            "uniform sampler2D source; out vec4 c; void main() {{ vec4 p = texelFetch(source, ivec2(gl_FragCoord.xy), "
            "0); c = vec4(vec3({}), 1.0); }}",
            formula.glsl);
        const gl::Program program({.fragment = "main.frag", .files = {{"main.frag", includes + main}}});
        program.use().set(samplers::source, input);
        gl::Target({output}).fill();
        const Image results = output.read();
        for (std::size_t i = 0; i < points.texels.size(); ++i) {
            const vec3 expected = formula.cpp(points.texels[i]);
            // A GPU's pow, exp and trigonometry are good to about 11 bits.
            ASSERT_LT(glm::distance(vec3(results.texels[i]), expected), 0x1p-10F * (1 + glm::length(expected)))
                << formula.glsl;
        }
    }
}

// These are written twice, since the round forms need no tangent frame and keep more digits near the peak.
TEST(SharedFormulas, TheRoundGgxTermsAreTheAnisotropicOnesWithEqualAlphas) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> uniform(0.05F, 1);
    const auto direction = [&] {
        return glm::normalize(vec3{uniform(random) - 0.5F, uniform(random) - 0.5F, uniform(random)});
    };
    for (int i = 0; i < 1000; ++i) {
        const vec3 v = direction();
        const vec3 l = direction();
        const float alpha = uniform(random);
        EXPECT_NEAR(D_GGX(sin2_between({0, 0, 1}, v), square(alpha)) / D_GGX_anisotropic(v, vec2(alpha)), 1, 1e-4F);
        EXPECT_NEAR(V_SmithGGX(v.z, l.z, square(alpha)) / V_SmithGGX_anisotropic(v, l, vec2(alpha)), 1, 1e-4F);
        EXPECT_NEAR(level_to_roughness(roughness_to_level(0.9F * alpha, 5), 5), 0.9F * alpha, 1e-4F);
    }
}

}  // namespace
}  // namespace burnish
