#include "content/environment.hpp"

#include <ImfEnvmap.h>
#include <rapidcheck.h>

#include "content/describe_images.hpp"
#include "image/resample.hpp"
#include "io/environments/sibl.hpp"
#include "support/exr_files.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace burnish {
namespace {

using testing::ElementsAre, testing::HasSubstr, testing::IsEmpty;

vec4 direction_color(vec3 direction) {
    return {0.5F + 0.5F * glm::normalize(direction), 1};
}

// How far a panorama is from showing each direction as its own colour.
float direction_error(const Image& panorama) {
    return worst_texel_error(
        panorama, paint_picture(panorama.size(), [](vec2 uv) { return direction_color(panorama_direction(uv)); }));
}

class Environments : public testing::Test {
protected:
    Path save(const Path& name, const Image& image) const {
        write_image(scratch / name, image);
        return scratch / name;
    }
    Image light_of(const Path& path) const { return load_environment(path.string(), context)->radiance; }
    Image light_of_set(const std::string& text) const { return light_of(scratch.write("set.ibl", text)); }
    void TearDown() override { unsetenv("BURNISH_ENVIRONMENTS"); }

    Scratch scratch;
    Warnings warnings;
    LoadContext context{warnings.monitor()};
    Image white{{64, 32}, vec4(1)};
};

TEST_F(Environments, NoneIsBlackAndWhiteIsOne) {
    EXPECT_EQ(light_of("none").at(3, 4), vec4(0, 0, 0, 1));
    EXPECT_EQ(light_of("white").at(3, 4), vec4(1));
}

TEST_F(Environments, AOneTexelSunKeepsItsEnergyWhenReduced) {
    Image sky({1024, 512}, vec4(0, 0, 0, 1));
    sky.at(512, 256) = {vec3(131072), 1};
    const Path file = save("sun.hdr", sky);
    for (const int width : {1024, 300}) {
        const Image panorama = read_environment_image(file, context, width).panorama;
        EXPECT_EQ(panorama.width, width);
        EXPECT_NEAR(panorama_irradiance(panorama, {1, 0, 0}).g / pi, pi / 2, 0.001);
        EXPECT_EQ(panorama_irradiance(panorama, {-1, 0, 0}), vec3(0));
    }
}

TEST_F(Environments, AWidePanoramaIsReducedBlockByBlock) {
    const Image wide = paint_picture({2400, 1200}, [](vec2 uv) { return direction_color(panorama_direction(uv)); });
    EXPECT_LT(direction_error(read_environment_image(save("wide.hdr", wide), context, 500).panorama), 0.004);
}

TEST_F(Environments, BadTexelsAreRepairedWithOneWarning) {
    Image sky = white;
    sky.at(0, 0).r = sky.at(9, 9).g = std::nanf("");
    sky.at(20, 31).b = sky.at(21, 31).b = infinity;
    sky.at(30, 5).r = -infinity;
    EXPECT_EQ(worst_texel_error(light_of(save("bad.exr", sky)), white), 0);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("bad.exr: repaired 5 NaN or infinite texels")));
}

TEST_F(Environments, NegativeTexelsBecomeBlackSilently) {
    white.at(1, 1) = {-5, 2, -0.001, 0};
    EXPECT_EQ(light_of(save("negative.exr", white)).at(1, 1), vec4(0, 2, 0, 1));
    EXPECT_THAT(warnings.lines, IsEmpty());
}

TEST_F(Environments, AnEightBitPanoramaIsSrgb) {
    write_image(scratch / "grey.png", Image8({8, 4}, Rgba8(188, 188, 188, 255)));
    EXPECT_NEAR(light_of(scratch / "grey.png").at(2, 2).g, 0.503, 0.001);
}

// Each square is what a camera at the centre sees, so the faces join up as a paper cube's do.
TEST_F(Environments, CrossesAndStripsAreSeenUnmirrored) {
    struct Look {
        vec3 forward;
        vec3 up;
    };
    const vec3 x(1, 0, 0), y(0, 1, 0), z(0, 0, 1);
    const std::map<char, Look> looks{{'R', {x, y}},  {'L', {-x, y}}, {'U', {y, z}}, {'D', {-y, -z}},
                                     {'F', {-z, y}}, {'B', {z, y}},  {'b', {z, -y}}};
    const std::pair<int, std::string> layouts[] = {
        {4, ".U..LFRB.D.."}, {3, ".U.LFR.D..b."}, {6, "RLUDFB"}, {1, "RLUDFB"}};
    for (const auto& layout : layouts) {
        const ivec2 cells(layout.first, int(layout.second.size()) / layout.first);
        const Image unfolded = paint_picture(32 * cells, [&](vec2 uv) {
            const ivec2 cell = uv * vec2(cells);
            const auto look = looks.find(layout.second[cell.y * cells.x + cell.x]);
            if (look == looks.end()) return vec4(0, 0, 0, 1);
            const auto [forward, up] = look->second;
            const vec2 p = 2.0F * glm::fract(uv * vec2(cells)) - 1.0F;
            return direction_color(forward + p.x * glm::cross(forward, up) - p.y * up);
        });
        EXPECT_LT(direction_error(light_of(save("cube.exr", unfolded))), 0.015) << cells.x << " by " << cells.y;
    }
}

TEST_F(Environments, OpenExrMapsKeepTheirAxes) {
    const auto color = [](const Imath::V3f& d) { return direction_color({d.x, d.y, d.z}); };
    Imf::Header header(256, 128);
    Imf::addEnvmap(header, Imf::ENVMAP_LATLONG);
    const Image map = paint_picture({256, 128}, [&](vec2 uv) {
        return color(Imf::LatLongMap::direction(header.dataWindow(), {256 * uv.x - 0.5F, 128 * uv.y - 0.5F}));
    });
    EXPECT_LT(direction_error(light_of(write_half_exr(scratch / "map.exr", header, map))), 0.015);

    Imf::Header cube_header(64, 384);
    Imf::addEnvmap(cube_header, Imf::ENVMAP_CUBE);
    Image cube({64, 384});
    for (int i = 0; i < 64 * 384; ++i) {
        const auto face = Imf::CubeMapFace(i / 4096);
        const Imath::V2f in_face(Imath::V2i(i % 64, i / 64 % 64));
        const Imath::V2f at = Imf::CubeMap::pixelPosition(face, cube_header.dataWindow(), in_face);
        cube.at(int(at.x), int(at.y)) = color(Imf::CubeMap::direction(face, cube_header.dataWindow(), in_face));
    }
    EXPECT_LT(direction_error(light_of(write_half_exr(scratch / "cube.exr", cube_header, cube))), 0.015);
}

TEST_F(Environments, OtherShapesAreNamed) {
    EXPECT_THAT([&] { light_of(save("a.hdr", Image({32, 18}))); }, fails_with("a.hdr: 32x18 (16:9) is not a panorama"));
    EXPECT_THAT([&] { light_of(save("a.hdr", Image({32, 32}))); }, fails_with("mirror ball"));
    const Image photograph = paint_picture({40, 30}, [](vec2 uv) { return vec4(uv, 1, 1); });
    EXPECT_THAT([&] { light_of(save("a.hdr", photograph)); }, fails_with("40x30 (4:3) has the shape of a cube cross"));
    EXPECT_LT(worst_texel_error(light_of(save("a.hdr", Image({200, 101}, vec4(1)))), Image({200, 100}, vec4(1))), 1e-5);
}

TEST_F(Environments, UsersAddPresets) {
    save("mine/my_garden.hdr", white);
    scratch.write("mine/my_garden.bmp", "its preview");
    save("mine/loft/light.hdr", Image({8, 4}, vec4(2)));
    scratch.write("mine/loft/a.ibl", "[Header]\nName = \"The Loft\"\n[Reflection]\nREFfile = light.hdr");
    scratch.write("mine/broken/a.ibl", "[Header]\nNorth = up");
    setenv("BURNISH_ENVIRONMENTS", (scratch / "mine").c_str(), 1);

    std::map<std::string, EnvironmentPreset> presets;
    for (const EnvironmentPreset& preset : environment_presets()) presets[preset.name] = preset;
    EXPECT_EQ(presets["my_garden"].title, "My garden");
    EXPECT_EQ(presets["my_garden"].path.extension(), ".hdr");
    EXPECT_EQ(presets["loft"].title, "The Loft");
    EXPECT_EQ(environment_thumbnail(presets["loft"], 32).size(), ivec2(32, 16));
    context.confine = scratch / "elsewhere";
    EXPECT_EQ(light_of("loft").at(0, 0).r, 2);
    EXPECT_THAT([&] { light_of(scratch / "mine/loft"); }, fails_with("confined"));
    EXPECT_THAT([&] { light_of("broken"); }, fails_with("a.ibl: line 2: north must be a number"));
    EXPECT_THAT([&] { light_of("my_gardn"); }, fails_with("did you mean 'my_garden'?"));
}

TEST_F(Environments, AreDescribed) {
    const std::string json = describe_environment_json(save("a.hdr", white));
    EXPECT_THAT(json, HasSubstr(R"("format":"Radiance","layout":"panorama","width":64,"height":32)"));
    EXPECT_THAT(json, HasSubstr(R"("mean_radiance":[1.0,1.0,1.0])"));
}

TEST(Sibl, ParsesAnyEditorsText) {
    const SiblSet set = parse_sibl(
        "[HEADER]\r\nname = \"Caf\xe9; a, b // c -- d\" ; note\r\n-- Name = no\r\n; Name = no\r\nOdd = "
        "1\r\nNORTH=0,25\r\n"
        "[ Enviroment ]\r\nEVfile = a b.hdr -- blurred\r\n[Environment]\r\nevMULTI = +2.5\r\n"
        "[Sun]\r\nSUNcolor = 255, 240,0\r\n[Light1]\r\nLIGHTu = 0.125\r\n[Plate1]\r\nPLATEu = x",
        "a.ibl");
    EXPECT_EQ(set.name, "Café; a, b // c -- d");
    EXPECT_EQ(set.north, 0.25);
    EXPECT_EQ(set.blurred.file, "a b.hdr");
    EXPECT_EQ(set.blurred.multiplier, 2.5);
    ASSERT_EQ(set.lights.size(), 2U);
    EXPECT_EQ(set.lights[0].color, vec3(255, 240, 0));
    EXPECT_EQ(set.lights[1].uv.x, 0.125);
}

TEST(Sibl, LayoutAndCaseChangeNothing) {
    EXPECT_TRUE(rc::check([](std::uint16_t eighths) {
        const std::string end =
            *rc::gen::element<std::string>("\n", "\r\n", "\r", " ; note\n", "\n-- REFmulti = 1\n\n");
        std::string text = *rc::gen::element<std::string>("", "\xef\xbb\xbf");
        for (const char c : fmt::format("[reflection]{0}reffile=\"A;b.hdr\"{0}refmulti=", end)) {
            const std::string gap = c == '=' ? *rc::gen::element<std::string>("", " ", "\t ") : "";
            const bool shout =
                std::string_view("reflctionmu").find(c) != std::string_view::npos && !text.ends_with(".hd");
            text.append(gap).append(1, shout && *rc::gen::arbitrary<bool>() ? char(c - 'a' + 'A') : c).append(gap);
        }
        const SiblImage image = parse_sibl(text + fmt::format("{:.3f}", eighths / 8.0) + end, "a.ibl").reflection;
        RC_ASSERT(image.file == "A;b.hdr");
        RC_ASSERT(image.multiplier == float(eighths) / 8);
    }));
}

TEST_F(Environments, ASetAppliesItsMultiplierAndItsGammaOnlyIfAsked) {
    save("Light.HDR", Image({8, 4}, vec4(4)));
    const std::string text = "[Reflection]\nREFfile = \"C:\\sets\\light.hdr\"\nREFmulti = 3\nREFgamma = 2";
    EXPECT_EQ(light_of_set(text).at(0, 0).r, 12);
    EXPECT_FLOAT_EQ(load_environment(scratch.path().string(), context, true)->radiance.at(0, 0).r, 6);
    EXPECT_THAT([&] { light_of_set(text + "\nREFmap = 2"); }, fails_with("map type 2"));
}

TEST_F(Environments, ASetFallsBackToItsNextBestImage) {
    const std::string text = "[Reflection]\nREFfile=ref.hdr\n[Enviroment]\nEVfile=ev.hdr\n[Background]\nBGfile=bg.png";
    EXPECT_THAT([&] { light_of_set(text); }, fails_with("'ref.hdr', 'ev.hdr', 'bg.png'"));
    write_image(scratch / "bg.png", Image8({8, 4}, Rgba8(255)));
    EXPECT_EQ(light_of_set(text).at(0, 0).r, 1);
    save("ev.hdr", Image({8, 4}, vec4(2)));
    EXPECT_EQ(light_of_set(text).at(0, 0).r, 2);
    save("ref.hdr", Image({8, 4}, vec4(3)));
    EXPECT_EQ(light_of_set(text).at(0, 0).r, 3);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("with 'bg.png' instead"), HasSubstr("with 'ev.hdr' instead")));
}

TEST_F(Environments, NorthTurnsTheLightAndTheBackdropAlike) {
    const Image ramp = paint_picture({8, 4}, [](vec2 uv) { return vec4(uv, 0, 1); });
    save("ref.exr", ramp);
    write_image(scratch / "bg.png", to_image8(ramp, Encoding::srgb));
    scratch.write("a.ibl", "[Header]\nNorth=0.25\n[Reflection]\nREFfile=ref.exr\n[Background]\nBGfile=bg.png");
    const auto environment = load_environment(scratch.path().string());
    const vec3 looking = panorama_direction(vec2(1.5, 1.5) / vec2(8, 4));
    EXPECT_NEAR(environment->radiance.at(1, 1).r, panorama_uv(world_to_panorama(90) * looking).x, 1e-5);
    EXPECT_EQ(environment->backdrop, to_image8(environment->radiance, Encoding::srgb));
}

TEST_F(Environments, ADeclaredSunIsCountedOnce) {
    const vec3 sun = panorama_direction({0.3, 0.2});
    const std::string declared = "\n[Sun]\nSUNcolor=255,255,0\nSUNmulti=2\nSUNu=0.3\nSUNv=0.2";
    save("ref.exr", white);
    const Image painted = light_of_set("[Reflection]\nREFfile=ref.exr" + declared);
    EXPECT_LT(glm::distance(panorama_irradiance(painted, sun), vec3(pi + 2, pi + 2, pi)), 0.01);

    save("ref.exr", painted);
    EXPECT_EQ(worst_texel_error(light_of_set("[Reflection]\nREFfile=ref.exr" + declared), painted), 0);

    const Image blurred = paint_picture({64, 32}, [&](vec2 uv) {
        return vec4(vec3(1 + 2 / pi * std::max(glm::dot(panorama_direction(uv), sun), 0.0F)), 1);
    });
    save("ev.exr", blurred);
    EXPECT_EQ(worst_texel_error(light_of_set("[Enviroment]\nEVfile=ev.exr" + declared), blurred), 0);
}

}  // namespace
}  // namespace burnish
