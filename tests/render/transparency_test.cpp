#include <algorithm>

#include "image/color.hpp"
#include "render/passes/transparency/transparent_pass.hpp"
#include "support/render.hpp"

namespace burnish {
namespace {

constexpr vec4 red_veil{1, 0, 0, 0.5F};
constexpr vec4 green_veil{0, 1, 0, 0.25F};

// A square that faces the camera, at `z` in its middle and nearer by `slope` towards the right.
struct Pane {
    vec4 color;
    float z = 0;
    float slope = 0;
};

Mesh pane_mesh(const std::vector<Pane>& panes) {
    Mesh mesh;
    for (const Pane& pane : panes) {
        for (const std::uint32_t corner : {0, 1, 2, 2, 1, 3})
            mesh.indices.push_back(std::uint32_t(mesh.positions.size()) + corner);
        for (const vec2 corner : {vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1)}) {
            mesh.positions.emplace_back(corner, pane.z + pane.slope * corner.x);
            mesh.normals.push_back(glm::normalize(vec3(-pane.slope, 0, 1)));
            mesh.colors.push_back(pane.color);
        }
    }
    return finish_mesh(std::move(mesh));
}

void add_panes(Scene& scene, const std::vector<Pane>& panes,
               const Material& material = {.base_color = vec3(1), .alpha_mode = AlphaMode::blend, .unlit = true}) {
    add_object(scene, "panes", shared_mesh(pane_mesh(panes)), material);
}

// It reflects nothing, so that what it passes is its colour.
const Material& filter_glass() {
    static const Material glass{.base_color = vec3(1), .roughness = 0, .specular = 0, .transmission = 1};
    return glass;
}

// Front to back, premultiplied.
vec4 stack_veils(const std::vector<vec4>& colors) {
    vec4 sum(0);
    for (const vec4 color : colors) sum += (1 - sum.a) * color.a * vec4(vec3(color), 1);
    return sum;
}

Settings over_nothing(int msaa = 1) {
    Settings settings = plain_settings();
    settings.background.kind = Background::none;
    settings.raster.msaa = msaa;
    return settings;
}

testing::AssertionResult same_color(vec4 seen, vec4 expected) {
    if (glm::distance(seen, expected) < 4e-3F) return testing::AssertionSuccess();
    return testing::AssertionFailure() << seen.r << " " << seen.g << " " << seen.b << " " << seen.a << " is not "
                                       << expected.r << " " << expected.g << " " << expected.b << " " << expected.a;
}

TEST(Transparency, CrossingPanesComposeInEitherOrderAndWithinOneMesh) {
    const Pane red{red_veil, 0, 0.5F};
    const Pane green{green_veil, 0, -0.5F};
    const std::vector<std::vector<Pane>> arrangements[] = {
        {{red}, {green}}, {{green}, {red}}, {{red, green}}, {{green, red}}};
    for (const auto& objects : arrangements) {
        Scene scene;
        for (const std::vector<Pane>& panes : objects) add_panes(scene, panes);
        for (const int msaa : {1, 4}) {
            const Image image = draw_linear(make_shot(scene, over_nothing(msaa), black_environment()));
            // The rows cross both panes' diagonals, which must leave no seam.
            for (int y = 12; y <= 20; ++y) {
                for (int away = 1; away <= 5; ++away) {
                    ASSERT_TRUE(same_color(image.at(16 + away, y), stack_veils({red_veil, green_veil})));
                    ASSERT_TRUE(same_color(image.at(16 - away, y), stack_veils({green_veil, red_veil})));
                }
            }
            EXPECT_EQ(image.at(0, 0), vec4(0));
        }
    }
}

TEST(Transparency, ShuffledPanesAreExactUpToTheLimitAndSortedBeyond) {
    for (const bool one_mesh : {true, false}) {
        const int count = one_mesh ? TransparentPass::most_slices : 13;
        std::vector<vec4> colors(count);
        for (int i = 0; i < count; ++i) colors[i] = vec4(i % 2, i % 3 == 0, float(i) / 16, 0.2F);
        std::vector<Pane> panes(count);
        for (int i = 0; i < count; ++i) panes[i] = {colors[i * 5 % count], -0.1F * float(i * 5 % count)};
        Scene scene;
        if (one_mesh) add_panes(scene, panes);
        for (int i = 0; i < count && !one_mesh; ++i) add_panes(scene, {panes[i]});
        EXPECT_TRUE(same_color(middle_of(draw_linear(make_shot(scene, over_nothing(), black_environment()))),
                               stack_veils(colors)));
    }
}

TEST(Transparency, CoincidentPanesBothCountAndOpaqueOnesHide) {
    Scene scene;
    add_panes(scene, {{red_veil}, {red_veil}, {green_veil, -1}});
    add_panes(scene, {{{0, 0, 1, 1}, -0.5F}}, {.base_color = vec3(1), .unlit = true});
    EXPECT_TRUE(same_color(middle_of(draw_linear(make_shot(scene, over_nothing(), black_environment()))),
                           {0.75F, 0, 0.25F, 1}));
}

TEST(Transparency, OutlinesAreMultisampled) {
    Scene scene;
    add_panes(scene, {{red_veil, 0, 0.5F}});
    const Image image = draw_linear(make_shot(scene, over_nothing(4), black_environment()));
    EXPECT_GT(std::ranges::count_if(image.texels, [](vec4 texel) { return texel.a > 0.1F && texel.a < 0.4F; }), 15);
}

TEST(Transparency, GlassFiltersWhatIsBehindItAndNotWhatIsBefore) {
    const vec4 amber{1, 0.5F, 0.25F, 1};
    const vec4 grey{0.5F, 0.5F, 0.5F, 1};
    Scene scene;
    add_panes(scene, {{green_veil, 0.6F}, {red_veil, -0.3F}});
    add_panes(scene, {{amber, 0.3F}, {grey, 0}}, filter_glass());
    const vec4 filtered = amber * grey * stack_veils({red_veil, vec4(1)});
    EXPECT_TRUE(same_color(middle_of(draw_linear(make_shot(scene, plain_settings(), white_environment()))),
                           stack_veils({green_veil, filtered})));
}

TEST(Transparency, GlassShowsAPlainBackgroundAndLetsATransparentOneThrough) {
    const vec4 tint{0.9F, 0.6F, 0.7F, 1};
    Scene scene;
    add_panes(scene, {{tint}}, filter_glass());
    Settings settings = over_nothing();
    EXPECT_NEAR(middle_of(draw_linear(make_shot(scene, settings, white_environment()))).a, 1 - tint.g, 4e-3F);

    settings.background.kind = Background::color;
    settings.background.color = {0.2F, 0.9F, 0.5F};
    const vec4 background(srgb_to_linear(settings.background.color), 1);
    EXPECT_TRUE(same_color(middle_of(draw_linear(make_shot(scene, settings, white_environment()))), tint * background));
}

TEST(Transparency, ManySeparateObjectsTakeThreeDraws) {
    Scene scene;
    add_panes(scene, {{red_veil}});
    for (int i = 1; i < 100; ++i) {
        scene.nodes.push_back(scene.nodes.front());
        scene.nodes.back().transform.translation = {3 * (i % 10), 3 * (i / 10), 0};
    }
    draw_linear(make_shot(scene, over_nothing(), black_environment()));
    EXPECT_EQ(test_renderer().stats().draws, 3);  // the first peel, an empty one, and the slice
}

}  // namespace
}  // namespace burnish
