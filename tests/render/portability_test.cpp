#include <set>
#include <span>

#include "gl/display.hpp"
#include "gl/target.hpp"
#include "scene/materials/layers.hpp"
#include "support/pictures.hpp"
#include "support/render.hpp"
#include "support/scratch.hpp"

// What llvmpipe forgives and other drivers do not.
namespace burnish {
namespace {

// While it lives, the driver has only the 16 texture units that OpenGL 3.3 promises, and a program that links more
// fails.
struct SixteenUnits {
    static inline PFNGLGETINTEGERVPROC real = nullptr;

    SixteenUnits() {
        Display::get();
        real = std::exchange(glad_glGetIntegerv, [](GLenum name, GLint* value) {
            real(name, value);
            if (name == GL_MAX_TEXTURE_IMAGE_UNITS) *value = 16;
        });
    }

    ~SixteenUnits() { glad_glGetIntegerv = real; }
};

// A different ramp for each slot, so that a map that is lost or swapped shows.
void give_map(Material& material, Slot slot, int size = 16) {
    const auto phase = float(slot);
    material.map(slot).image = std::make_shared<const Image8>(paint_picture(ivec2(size), [&](vec2 uv) {
        return Rgba8(160.0F + 80.0F * glm::sin(2 * pi * vec4(uv, uv.x + uv.y, uv.x - uv.y) + phase));
    }));
}

// With a sun, more soft lights than the occlusion pass has room for,  and traced reflections: every sampler is in use.
Shot crowded_shot(const Material& material, View view) {
    Scene scene;
    add_object(scene, "subject", shared_mesh(make_uv_sphere(16)), material);
    add_object(scene, "floor", shared_mesh(make_plane()), lambert_material(),
               {.translation = {0, -1, 0}, .scale = vec3(3)});
    scene.lights.push_back({.position = {2, 3, 2}, .visible = false});
    for (int i = 0; i < 5; ++i)
        scene.lights.push_back(
            {.type = LightType::directional, .intensity = 0.2F, .direction = {i - 2, -3, -1}, .angular_radius = 5});
    const Settings settings{.camera = {.distance = 4, .use_target = true},
                            .picture = {.width = 32, .height = 32},
                            .transport = {.bounce_rays = 2000},
                            .raster = {.msaa = 1, .shadow_size = 64},
                            .post = {.bloom = false},
                            .view = {view}};
    return make_shot(scene, settings, white_environment());
}

Material with_core_maps() {
    Material material{.metallic = 0.3F, .emission = vec3(0.1F)};
    for (const Slot slot : {Slot::base_color, Slot::normal, Slot::roughness, Slot::occlusion, Slot::emission})
        give_map(material, slot);
    material.map(Slot::metallic) = material.map(Slot::roughness);
    material.map(Slot::metallic).channel = 2;
    return material;
}

// Gives the worst difference from the picture with all of llvmpipe's units.
float error_with_sixteen_units(const Material& material, std::vector<std::string>& warnings, View view = View::final) {
    const Image8 roomy = draw_picture(crowded_shot(material, view));
    const SixteenUnits limit;
    Renderer renderer({.on_warning = [&](const std::string& message) { warnings.push_back(message); }});
    return worst_texel_error(renderer.render_picture(crowded_shot(material, view)), roomy);
}

TEST(SixteenUnits, TheCoreMapsAndAnyOneLayerAllFit) {
    for (const Layer& layer : material_layers()) {
        SCOPED_TRACE(layer.name);
        Material material = with_core_maps();
        for (const Layer::Parameter& value : layer.parameters) {
            if (value.field.max == 1)
                value.field.set(material,
                                parse_value(value.field, value.field.hint == Hint::color ? "0.5,0.5,0.5" : "0.5"));
        }
        for (const Layer::Texture& texture : layer.textures) give_map(material, texture.slot);
        if (!layer.is_in(material)) {  // it is one of solid glass's
            material.transmission = material.thickness = 1;
            material.dispersion = float(layer.name == "dispersion");
            for (const Slot slot : {Slot::transmission, Slot::thickness}) give_map(material, slot);
        }
        ASSERT_TRUE(layer.is_in(material));
        std::vector<std::string> warnings;
        EXPECT_LE(error_with_sixteen_units(material, warnings), 1) << "a layer of an array is filtered as a texture is";
        EXPECT_THAT(warnings, testing::IsEmpty());
    }
}

TEST(SixteenUnits, MapsOfOtherSizesShareAnArrayAndOnlyOddSamplersAreDropped) {
    Material material = with_core_maps();
    material.transmission = material.thickness = 1;
    int size = 16;
    for (const Slot slot : {Slot::normal, Slot::occlusion, Slot::transmission, Slot::thickness})
        give_map(material, slot, size *= 2);
    std::vector<std::string> warnings;
    // Enlarging blurs by at most one more bilinear tent, which takes 2.5% off a wave of 16 texels and 80 levels.
    for (const View view : {View::roughness, View::metallic})
        EXPECT_LE(error_with_sixteen_units(material, warnings, view), 3);
    EXPECT_THAT(warnings, testing::IsEmpty());

    material.map(Slot::normal).wrap_u = Wrap::clamp;
    material.map(Slot::occlusion).wrap_u = Wrap::mirror;
    material.map(Slot::thickness).nearest = true;
    material.map(Slot::transmission).wrap_v = Wrap::clamp;
    material.map(Slot::emission).wrap_v = Wrap::mirror;
    error_with_sixteen_units(material, warnings, View::albedo);
    EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("no room for 1 of its maps")));
}

TEST(Multisampling, EverySampleThatTheDriverGivesIsRead) {
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere(32)), glowing_material(vec3(1), 1));
    Settings settings = plain_settings();
    settings.background.kind = Background::none;
    settings.raster.msaa = 2;
    const Image edges = draw_linear(make_shot(scene, settings, black_environment()));
    std::set<float> coverages;
    for (const vec4 texel : edges.texels) coverages.insert(texel.a);
    EXPECT_EQ(std::ssize(coverages), gl::granted_samples(2, gl::Format::rgba32f) + 1);
}

TEST(AnisotropicFiltering, KeepsStripesThatRunIntoTheDistance) {
    Material stripes{.base_color = vec3(1), .unlit = true};
    stripes.map(Slot::base_color).image = std::make_shared<const Image8>(
        paint_picture(ivec2(64), [](vec2 uv) { return Rgba8(vec3(int(16 * uv.x) % 2 * 255), 255); }));
    Scene scene;
    add_object(scene, "road", shared_mesh(make_plane()), stripes);
    const auto contrast = [&](int filtering) {
        Settings settings = plain_settings(65);
        settings.camera = {.orbit = {0, 7}, .distance = 20, .fov = 6};
        settings.raster.anisotropic_filtering = filtering;
        const Image image = draw_linear(make_shot(scene, settings, black_environment()));
        const auto [low, high] =
            std::ranges::minmax(std::span(&image.at(16, 32), 32), {}, [](vec4 texel) { return texel.r; });
        return high.r - low.r;
    };
    // A pixel spans one texel across the road and eight along it, and a pair of stripes is eight wide. Plain
    // filtering blends mip 3, which is grey, equally with mip 2, whose stripes bilinear lookups see at 3/4 contrast.
    EXPECT_NEAR(contrast(1), 0.375F, 0.125F);
    EXPECT_GT(contrast(8), 0.75F);
}

TEST(CustomBrdf, ItsOwnNamesDoNotMeetOurs) {
    const Scratch scratch;
    Scene scene;
    add_object(scene, "card", shared_mesh(make_cube()), lambert_material());
    scene.lights.push_back({.type = LightType::directional, .intensity = pi});
    Settings settings = plain_settings();
    settings.shading = {.model = Model::custom,
                        .brdf_file = scratch
                                         .write("mine.glsl", R"(// Größe: π
const float MIN_ALPHA = 0.25, roughness = 2.0;
struct Lobes { float gain; };
float compose_layers(Lobes lobes) { return lobes.gain; }
vec2 square(vec2 x) { return vec2(square(x.x), square(x.y)); }
vec3 brdf(Surface s, vec3 l) { return vec3(compose_layers(Lobes(MIN_ALPHA)) * square(vec2(s.roughness)).x * roughness / PI); }
)")
                                         .string()};
    EXPECT_NEAR(middle_of(draw_linear(make_shot(scene, settings, black_environment()))).r, 0.5F, 1e-3F);
    EXPECT_EQ(test_renderer().shader_error(), "");
}

// A GPU that spends seconds on one draw is reset, and a ray through glass may meet many walls.
TEST(Watchdog, RaysAreTracedAPieceOfThePictureAtATime) {
    static PFNGLDRAWARRAYSPROC real = nullptr;
    static int largest = 0;  // in pixels, of the draws that read the stage's triangles
    Scene scene;
    add_object(scene, "ball", shared_mesh(make_uv_sphere()),
               {.base_color = vec3(1), .roughness = 0, .transmission = 1, .thickness = 2});
    Settings settings = plain_settings();
    settings.picture.width = 2 * gl::Target::piece_width;
    settings.picture.height = gl::Target::piece_width / 2;
    Display::get();
    real = std::exchange(glad_glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
        GLint program = 0;
        ivec4 box;
        glGetIntegerv(GL_CURRENT_PROGRAM, &program);
        glGetIntegerv(glIsEnabled(GL_SCISSOR_TEST) == GL_TRUE ? GL_SCISSOR_BOX : GL_VIEWPORT, &box.x);
        if (glGetUniformLocation(program, "ray_geometry") >= 0) largest = glm::max(largest, box.z * box.w);
        real(mode, first, count);
    });
    const Image image = draw_linear(make_shot(scene, settings, white_environment()));
    glad_glDrawArrays = real;
    EXPECT_EQ(largest, gl::Target::piece_width * settings.picture.height);
    for (const vec4 texel : image.texels) ASSERT_GT(texel.g, 0.5F) << "in a furnace, only a piece left out is dark";
}

}  // namespace
}  // namespace burnish
