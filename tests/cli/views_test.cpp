#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "cli/program.hpp"
#include "core/math.hpp"

namespace burnish {
namespace {

using Channels = std::map<std::string, std::vector<float>>;

class Views : public ProgramTest {
protected:
    static constexpr int width = 48;
    static constexpr int height = 32;

    // A floor of 4 by 4 at a height of 100, far enough away for the stage to have an origin, and a tile 1 above it.
    Views() {
        scratch.write("tiles.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
        scratch.write("tiles.obj",
                      "mtllib tiles.mtl\n"
                      "o floor\nusemtl red\nv -2 100 -2\nv -2 100 2\nv 2 100 2\nv 2 100 -2\nf 1 2 3 4\n"
                      "o tile\nusemtl blue\nv 0 101 0\nv 0 101 1\nv 1 101 1\nv 1 101 0\nf 5 6 7 8\n");
    }

    Outcome render(std::vector<std::string> words) const {
        words.insert(words.begin(),
                     {"render", "tiles.obj", "--env", "white", "--quality", "reference", "--samples", "1"});
        return burnish(std::move(words));
    }

    Channels channels_of(const Path& name) const {
        Imf::InputFile file((scratch / name).c_str());
        const Imath::Box2i window = file.header().dataWindow();
        EXPECT_EQ(window.max, Imath::V2i(width - 1, height - 1));
        Channels channels;
        Imf::FrameBuffer frame;
        for (auto one = file.header().channels().begin(); one != file.header().channels().end(); ++one) {
            std::vector<float>& values = channels[one.name()];
            values.resize(std::size_t(window.max.x + 1) * std::size_t(window.max.y + 1));
            frame.insert(one.name(), Imf::Slice::Make(Imf::FLOAT, values.data(), window));
        }
        file.setFrameBuffer(frame);
        file.readPixels(0, window.max.y);
        return channels;
    }

    nlohmann::json json_of(const Path& name) const { return nlohmann::json::parse(read_file(scratch / name)); }

    static dmat4 pose_of(const nlohmann::json& frame) {
        dmat4 pose(1);
        for (int i = 0; i < 16; ++i) pose[i % 4][i / 4] = frame["transform_matrix"][i / 4][i % 4].get<double>();
        return pose;
    }

    static constexpr float slack = 1e-3F;  // floats near 100 are 1e-5 apart, and glancing rays magnify that
};

TEST_F(Views, PassesHoldWhatACameraFromAFileSees) {
    scratch.write("down.json", R"({"w": 48, "h": 32, "fl_x": 29, "frames": [
        {"transform_matrix": [[1, 0, 0, 0], [0, 0, 1, 105], [0, -1, 0, 0], [0, 0, 0, 1]]}]})");
    ASSERT_THAT(render({"--cameras", "down.json", "--passes", "all", "-o", "#.exr"}), succeeded());
    Channels passes = channels_of("0.exr");
    ASSERT_EQ(passes.size(), 4 + 12);
    const nlohmann::json names = json_of("0.ids.json");
    const auto name_at = [&](const char* pass, int i) {
        return names[pass].value(std::to_string(int(passes[pass][i])), "");
    };
    for (int i = 0; i < width * height; ++i) {
        const vec2 slope =
            (vec2(i % width, i / width) + 0.5F - 0.5F * vec2(width, height)) / 29.0F;  // none is on an edge
        const bool tile = glm::clamp(4.0F * slope, 0.0F, 1.0F) == 4.0F * slope;
        const bool floor = !tile && glm::clamp(5.0F * slope, -2.0F, 2.0F) == 5.0F * slope;
        const float depth = tile ? 4 : floor ? 5 : 0;
        ASSERT_NEAR(passes["Z"][i], depth, slack);
        ASSERT_NEAR(passes["position.X"][i], depth * slope.x, slack);
        ASSERT_NEAR(passes["position.Y"][i], depth > 0 ? 105 - depth : 0, slack);
        ASSERT_NEAR(passes["normal.Y"][i], depth > 0, slack);
        ASSERT_NEAR(passes["albedo.B"][i], tile, slack);
        ASSERT_EQ(name_at("object_id", i), tile ? "tile" : floor ? "floor" : "");
        ASSERT_EQ(name_at("material_id", i), tile ? "blue" : floor ? "red" : "");
    }
}

TEST_F(Views, DepthProjectsFromOneIntoAnother) {
    ASSERT_THAT(render({"--size", "48x32", "--views", "2", "--elevations", "30,70", "--passes", "depth,object-id",
                        "--write-cameras", "set/transforms.json", "-o", "set/images/#.png"}),
                succeeded());
    const nlohmann::json file = json_of("set/transforms.json");
    ASSERT_EQ(file["frames"][1]["file_path"], "images/1.png");
    const double focal = file["fl_x"];
    const double cx = file["cx"];
    const double cy = file["cy"];
    const dmat4 first = pose_of(file["frames"][0]);
    const dmat4 second = pose_of(file["frames"][1]);
    const std::vector<float> from = channels_of("set/images/0.depth.exr")["Z"];
    const std::vector<float> to = channels_of("set/images/1.depth.exr")["Z"];

    int compared = 0;
    for (int i = 0; i < width * height; ++i) {
        if (from[i] == 0) continue;
        const vec2 centre = vec2(i % width, i / width) + 0.5F;
        const dvec4 world =
            first * dvec4(double(from[i]) * dvec3((centre.x - cx) / focal, (cy - centre.y) / focal, -1), 1);
        const dvec4 seen = glm::inverse(second) * world;
        const vec2 at = vec2(cx - focal * seen.x / seen.z, cy + focal * seen.y / seen.z) - 0.5F;
        const ivec2 corner = glm::floor(at);
        if (corner != glm::clamp(corner, ivec2(0), ivec2(width, height) - 2)) continue;

        // Across a plane the reciprocal of depth is linear in the picture. Only points that the second view sees among
        // four pixels of their own plane are compared.
        double reciprocal = 0;
        bool on_plane = true;
        for (const ivec2 pixel : {corner, corner + ivec2(1, 0), corner + ivec2(0, 1), corner + 1}) {
            const double depth = to[pixel.y * width + pixel.x];
            const dvec3 there = depth * dvec3((pixel.x + 0.5 - cx) / focal, (cy - pixel.y - 0.5) / focal, -1);
            on_plane &= depth > 0 && std::abs((second * dvec4(there, 1)).y - world.y) < 0.5;
            const vec2 weight = 1.0F - glm::abs(at - vec2(pixel));
            reciprocal += weight.x * weight.y / depth;
        }
        if (!on_plane) continue;
        ASSERT_NEAR(1 / reciprocal, -seen.z, slack);
        ++compared;
    }
    EXPECT_GT(compared, std::ranges::count_if(from, [](float depth) { return depth > 0; }) / 2);
}

TEST_F(Views, AreSeededAndComeBackFromTheirFile) {
    const auto cameras_of = [&](const std::string& seed) {
        EXPECT_THAT(render({"--size", "48x32", "--up", "z", "--views", "2", "--seed", seed, "--passes", "depth",
                            "--write-cameras", "a.json", "-o", "a#.exr"})
                        .status,
                    0);
        return json_of("a.json");
    };
    const nlohmann::json cameras = cameras_of("1");
    EXPECT_NE(cameras_of("2"), cameras);
    EXPECT_EQ(cameras_of("1"), cameras);
    ASSERT_EQ(render({"--up", "z", "--cameras", "a.json", "--passes", "depth", "-o", "b#.exr"}).status, 0);
    float farthest = 0;
    for (const std::string view : {"0.exr", "1.exr"}) {
        const std::vector<float> depths = channels_of("a" + view)["Z"];
        EXPECT_THAT(channels_of("b" + view)["Z"], testing::Pointwise(testing::FloatNear(slack), depths));
        farthest = std::max(farthest, std::ranges::max(depths));
    }
    EXPECT_GT(farthest, 0);
}

TEST_F(Views, KeepTheirCentresAndFocalLengthsAndAFramesOwnWin) {
    scratch.write("in.json",
                  fmt::format(R"({{"w": 48, "h": 32, "fl_x": 30, "fl_y": 20, "cx": 20.5, "cy": 19, "frames": [
        {{{0}}}, {{"fl_x": 100, {0}}}, {{"camera_angle_x": 0.3, {0}}}]}})",
                              R"("transform_matrix": [[1, 0, 0, 0], [0, 0, 1, 105], [0, -1, 0, 0]])"));
    ASSERT_THAT(render({"--cameras", "in.json", "--passes", "position", "--write-cameras", "out.json", "-o", "#.exr"}),
                succeeded());
    Channels passes = channels_of("0.exr");
    const int pixel = 15 * width + 14;
    EXPECT_NEAR(passes["position.X"][pixel], 5 * (14.5 - 20.5) / 30, slack);
    EXPECT_NEAR(passes["position.Z"][pixel], 5 * (15.5 - 19) / 20, slack);

    const nlohmann::json frames = json_of("out.json")["frames"];
    const vec2 focals[] = {{30, 20}, {100, 100}, vec2(24 / std::tan(0.15F))};
    for (int i = 0; i < 3; ++i) {
        EXPECT_NEAR(frames[i]["fl_x"], focals[i].x, slack);
        EXPECT_NEAR(frames[i]["fl_y"], focals[i].y, slack);
        EXPECT_TRUE(frames[i]["cx"] == 20.5 && frames[i]["cy"] == 19);
    }
}

TEST_F(Views, InfoListsTheNamesThatOptionsTake) {
    const nlohmann::json facts = nlohmann::json::parse(burnish({"info", "tiles.obj", "--json"}).out);
    EXPECT_EQ(facts["object_names"], nlohmann::json::array({"floor", "tile"}));
    EXPECT_EQ(facts["light_names"], nlohmann::json::array());
    ASSERT_THAT(render({"--size", "4", "--hide", "blue", "--passes", "object-id", "-o", "a.exr"}), succeeded());
    EXPECT_EQ(json_of("a.ids.json")["object_id"].size(), 1);
}

TEST_F(Views, RefuseWhatCannotBeDoneBeforeWriting) {
    scratch.write("columns.json",
                  R"({"fl_x": 9, "frames": [{"transform_matrix": [[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,5,1]]}]})");
    EXPECT_THAT(render({"--cameras", "columns.json", "-o", "out/a.png"}), ended_with(1, "row by row"));
    EXPECT_THAT(render({"--passes", "normals", "-o", "out/a.png"}), ended_with(2, "did you mean 'normal'"));
    EXPECT_THAT(render({"--views", "2", "--turntable", "2", "-o", "out/a.png"}), ended_with(2, "only one of"));
    EXPECT_THAT(render({"--write-cameras", "tiles.mtl", "-o", "out/a.png"}), ended_with(1, "would overwrite an input"));
    EXPECT_THAT(render({"--write-cameras", "out/a.png", "-o", "out/a.png"}), ended_with(1, "a file of their own"));
    EXPECT_FALSE(path_exists(scratch / "out"));
}

TEST_F(Views, ConfinementHoldsForCamerasTablesAndBackplates) {
    scratch.write("in/cameras.json", R"({"w": 4, "h": 4, "fl_x": 4, "frames": [
        {"transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 5], [0, 0, 0, 1]]}]})");
    scratch.write("in/lut.cube", "LUT_3D_SIZE 2\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n");
    ASSERT_THAT(render({"--size", "4", "-o", "in/backplate.png"}), succeeded());
    scratch.write("other/empty", "");
    for (const Path file : {"in/cameras.json", "in/lut.cube", "in/backplate.png"}) {
        const auto confined_to = [&](const char* folder) {
            return burnish({"render", "cube", "--env", "white", "--quality", "reference", "--samples", "1", "--size",
                            "4", "--" + file.stem().string(), file, "--confine", folder, "-o", "a.png"});
        };
        EXPECT_THAT(confined_to("in"), succeeded());
        EXPECT_THAT(confined_to("other"), ended_with(1, "confined"));
    }
}

TEST_F(Views, ABatchMakesAgainWhatIsMissing) {
    scratch.write("jobs.jsonl",
                  R"({"input": "tiles.obj", "output": "#.png", "views": 2, "passes": ["depth", "normal"], )"
                  R"("write_cameras": "t.json", "size": 8, "env": "white", "quality": "reference", "samples": 1})");
    ASSERT_EQ(burnish({"batch", "jobs.jsonl"}).status, 0);
    const nlohmann::json cameras = json_of("t.json");
    const FileStamp kept = stamp_of(scratch / "0.png");
    remove(scratch / "1.normal.exr");
    ASSERT_EQ(burnish({"batch", "jobs.jsonl"}).status, 0);
    EXPECT_TRUE(path_exists(scratch / "1.normal.exr"));
    EXPECT_EQ(stamp_of(scratch / "0.png"), kept);
    EXPECT_EQ(json_of("t.json"), cameras);
}

}  // namespace
}  // namespace burnish
