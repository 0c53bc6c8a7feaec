#include <random>
#include <set>

#include "render/brdf_plot.hpp"
#include "support/render.hpp"
#include "support/scratch.hpp"

// All of these run the shaders that draw the picture.
namespace burnish {
namespace {

BrdfPlotter& test_plotter() {
    static auto* const plotter = new BrdfPlotter();
    return *plotter;
}

vec3 tilted(float polar, float azimuth = 0) {
    return {std::sin(polar) * vec2(std::cos(azimuth), std::sin(azimuth)), std::cos(polar)};
}

TEST(Distributions, EachIntegratesToOne) {
    constexpr int rings = 2000;
    std::vector<BrdfQuery> queries;
    for (int i = 0; i < rings; ++i) {
        const vec3 h = tilted(0.5F * pi * (float(i) + 0.5F) / rings);
        queries.push_back({h, h});
    }
    for (const Distribution distribution : {Distribution::ggx, Distribution::beckmann, Distribution::blinn_phong}) {
        for (const float roughness : {0.15F, 0.5F, 0.95F}) {
            const auto values =
                test_plotter().evaluate({.roughness = roughness}, {.distribution = distribution}, queries);
            double sum = 0;
            for (int i = 0; i < rings; ++i)
                sum += values[i].distribution * queries[i].v.z * queries[i].v.x * pi * pi / rings;
            EXPECT_NEAR(sum, 1, 0.005) << int(distribution) << " at " << roughness;
        }
    }
}

std::vector<Shading> cook_torrance_choices() {
    return {
        {.multiple_scattering = false},
        {.distribution = Distribution::beckmann, .masking = Masking::cook_torrance, .multiple_scattering = false},
        {.distribution = Distribution::blinn_phong, .masking = Masking::smith_separable, .multiple_scattering = false},
        {.masking = Masking::schlick_ggx, .multiple_scattering = false}};
}

TEST(Models, ThePhysicalOnesAreReciprocal) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> unit;
    std::vector<BrdfQuery> queries;
    for (int i = 0; i < 500; ++i) {
        const vec3 a = tilted(1.5F * unit(random), 2 * pi * unit(random));
        const vec3 b = tilted(1.5F * unit(random), 2 * pi * unit(random));
        queries.insert(queries.end(), {{a, b}, {b, a}});
    }
    std::vector<Shading> models = cook_torrance_choices();
    for (const Model model : {Model::lambert, Model::phong, Model::blinn_phong, Model::oren_nayar, Model::ward}) {
        models.push_back({.model = model});
    }
    for (std::size_t m = 0; m < models.size(); ++m) {
        const auto values = test_plotter().evaluate({.roughness = 0.5F, .metallic = 0.5F}, models[m], queries);
        for (std::size_t i = 0; i < values.size(); i += 2) {
            ASSERT_GT(values[i].f.r, 0) << m;
            ASSERT_NEAR(values[i].f.r / values[i + 1].f.r, 1, 0.002) << m;
        }
    }
}

// Over views up to 80° from the normal.
vec2 albedo_range(const Material& material, const Shading& shading) {
    std::vector<vec3> albedo = test_plotter().plot(material, shading, 0).albedo;
    for (const vec3 value : albedo) EXPECT_TRUE(std::isfinite(value.r));
    albedo.resize(albedo.size() - 2);
    const auto [least, most] = std::ranges::minmax(albedo, {}, [](vec3 a) { return a.r; });
    return {least.r, most.r};
}

TEST(Models, TheNormalisedOnesKeepToTheirEnergyBounds) {
    for (const float roughness : {0.2F, 0.45F, 0.65F, 1.0F}) {
        SCOPED_TRACE(roughness);
        const Material metal{.base_color = vec3(1), .roughness = roughness, .metallic = 1};
        const Material chalk{.base_color = vec3(1), .roughness = roughness};
        for (const Material& white : {metal, chalk}) {
            EXPECT_LT(glm::distance(albedo_range(white, {}), vec2(1)), 0.02F);
        }
        for (const Shading& shading : cook_torrance_choices()) {
            const bool borrows_masking = shading.distribution == Distribution::blinn_phong;  // from Beckmann's
            EXPECT_LT(albedo_range(metal, shading).y, borrows_masking ? 1.025F : 1.01F);
        }
        EXPECT_LT(glm::distance(albedo_range(chalk, {.model = Model::lambert}), vec2(1)), 0.01F);
        EXPECT_LT(albedo_range(chalk, {.model = Model::oren_nayar}).y, 1.02F);
        EXPECT_NEAR(albedo_range(metal, {.model = Model::phong}).y, 1, 0.01F);
        EXPECT_LT(albedo_range(metal, {.model = Model::blinn_phong}).y, 1.08F);  // (m + 8) / 8π is an approximation
        EXPECT_LT(albedo_range(metal, {.model = Model::ward}).y, 1.01F);
    }
}

TEST(Models, ClassicHighlightsPeakAtTheirColour) {
    const Material material{.base_color = vec3(0), .highlight_color = vec3(0.5F), .shininess = 20};
    const std::vector<BrdfQuery> queries = {{tilted(0), tilted(0)}, {tilted(0.4F), tilted(0)}};
    for (const auto& [model, angle] : {std::pair(Model::phong, 0.4), {Model::blinn_phong, 0.2}}) {
        const auto values = test_plotter().evaluate(material, {.model = model, .normalized = false}, queries);
        EXPECT_NEAR(pi * values[0].f.r, 0.5, 0.002);
        EXPECT_NEAR(pi * values[1].f.r, 0.5 * std::pow(std::cos(angle), 20), 0.002);
    }
}

// A white ball whose middle a sun from over the camera lights to 1.
Image draw_sunlit(Mesh mesh, const Settings& settings, const Material& material = lambert_material()) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(std::move(mesh)), material);
    scene.lights = {{.type = LightType::directional, .intensity = pi}};
    return draw_linear(make_shot(scene, settings, black_environment()));
}

std::size_t count_shades(const Image& image) {
    std::set<int> shades;
    for (const vec4 texel : image.texels) shades.insert(int(std::round(200 * texel.r)));
    return shades.size();
}

TEST(Models, ToonHasTwoTonesAndAnOutline) {
    Settings settings = plain_settings(161);
    settings.shading.model = Model::toon;
    settings.background.kind = Background::none;
    const Image image = draw_sunlit(make_uv_sphere(), settings);
    const auto count = [&](float tone) {
        return std::ranges::count_if(image.texels, [&](vec4 t) { return t.a > 0.99F && std::abs(t.r - tone) < 0.01F; });
    };
    EXPECT_GT(count(1), 1000);
    EXPECT_GT(count(0.3F), 50);
    EXPECT_GT(count(0), 50);
}

TEST(Models, AMirrorShowsWhatIsBehindTheCamera) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere()), {});
    Settings settings = plain_settings();
    settings.shading.model = Model::mirror;
    const auto sky = environment_of([](vec3 d) { return d.z > 0 ? 2.0F : 1.0F; }, 64);
    EXPECT_NEAR(middle_of(draw_linear(make_shot(scene, settings, sky))).r, 2, 0.02);
}

TEST(Interpolation, FlatShowsFacesAndGouraudMissesAHighlight) {
    Settings settings = plain_settings(65);
    const Material gloss{.base_color = vec3(1), .roughness = 0.15F, .metallic = 1};
    const Image smooth = draw_sunlit(make_icosphere(0), settings);
    const Image shiny = draw_sunlit(make_cube(), settings, gloss);
    settings.shading.interpolation = Interpolation::flat;
    EXPECT_LE(count_shades(draw_sunlit(make_icosphere(0), settings)), 11U);
    EXPECT_GT(count_shades(smooth), 50U);
    settings.shading.interpolation = Interpolation::gouraud;
    EXPECT_LT(middle_of(draw_sunlit(make_cube(), settings, gloss)).r, 0.1F * middle_of(shiny).r);
}

TEST(Terms, EachViewShowsItsOwn) {
    const auto head_on = [](View view) {
        Settings settings = plain_settings();
        settings.view.kind = view;
        return middle_of(draw_sunlit(make_cube(), settings, {.roughness = 0.7F})).r;
    };
    EXPECT_NEAR(head_on(View::d), 1 / (pi * std::pow(0.7, 4)), 0.01);
    EXPECT_NEAR(head_on(View::g), 1, 0.001);
    EXPECT_NEAR(head_on(View::f), 0.04, 0.001);
}

TEST(SplitScreen, EachSideHasItsOwnModel) {
    Settings left = plain_settings();
    left.shading.model = Model::lambert;
    Settings right = left;
    right.shading.model = Model::oren_nayar;
    Settings split = left;
    split.split.enabled = true;
    split.split.shading = right.shading;
    const Image both = draw_sunlit(make_uv_sphere(), split);
    EXPECT_EQ(both.at(12, 16), draw_sunlit(make_uv_sphere(), left).at(12, 16));
    EXPECT_EQ(both.at(20, 16), draw_sunlit(make_uv_sphere(), right).at(20, 16));
    EXPECT_GT(std::abs(both.at(12, 16).r - both.at(20, 16).r), 0.1F);
}

TEST(CustomBrdf, IsReadAgainWhenItChangesAndNamesItsErrors) {
    const Scratch folder;
    Settings settings = plain_settings();
    settings.shading = {.model = Model::custom, .brdf_file = (folder / "mine.glsl").string()};
    const auto draw_with = [&](const char* body) {
        folder.write("mine.glsl", fmt::format("vec3 brdf(Surface s, vec3 l) {{\n    {}\n}}\n", body));
        return middle_of(draw_sunlit(make_cube(), settings)).r;
    };
    EXPECT_NEAR(draw_with("return vec3(0.25 / PI);"), 0.25, 0.001);
    EXPECT_NEAR(draw_with("return mistake;"), 1, 0.001);  // Lambert stands in
    EXPECT_THAT(test_renderer().shader_error(), testing::HasSubstr("mine.glsl:2"));
    EXPECT_NEAR(draw_with("return vec3(0.5 / PI);"), 0.5, 0.001);
    EXPECT_EQ(test_renderer().shader_error(), "");
}

}  // namespace
}  // namespace burnish
