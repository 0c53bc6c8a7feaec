#include "workspace/outputs/video.hpp"

#include <sys/resource.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "support/scratch.hpp"
#include "workspace/jobs/job.hpp"

namespace burnish {
namespace {

constexpr std::array video_colors{Rgba8(220, 40, 30, 255), Rgba8(30, 180, 60, 255), Rgba8(20, 50, 210, 255)};

class Videos : public testing::Test {
protected:
    void TearDown() override { setenv("PATH", path_.c_str(), 1); }

    // Frames of one colour each, at an odd size. The right part of the last is clear.
    static void write_colors(const Path& file) {
        VideoWriter video(file, 30);
        for (const Rgba8 color : video_colors) {
            Image8 frame({63, 31}, color);
            for (int i = 0; color == video_colors.back() && i < 31 * 31; ++i) frame.at(32 + i % 31, i / 31).a = 0;
            video.add(frame);
        }
        video.finish();
    }

    std::string output_of(const std::string& command) const {
        EXPECT_EQ(std::system(fmt::format("cd '{}' && {} >printed", scratch.path().string(), command).c_str()), 0);
        return read_file(scratch / "printed");
    }

    void stand_in_for_ffmpeg(const std::string& script) const {
        permissions(scratch.write("bin/ffmpeg", "#!/bin/sh\n" + script), std::filesystem::perms::owner_all);
        setenv("PATH", ((scratch / "bin").string() + ":" + path_).c_str(), 1);
    }

    Job turntable(const Path& name) const {
        return {.request = {.inputs = {"sphere"}, .options = {{"size", "32x24"}, {"env", "white"}}},
                .output = scratch / name,
                .series = {.turntable = 3}};
    }

    Scratch scratch;

private:
    std::string path_ = std::getenv("PATH");
};

TEST_F(Videos, ImageMagickReadsEachFrameOfAWebpAndAGif) {
    for (const std::string name : {"a.webp", "a.gif"}) {
        write_colors(scratch / name);
        std::istringstream printed(output_of(
            "convert " + name +
            " -alpha set -format '%w %h %T %[fx:p{4,4}.r] %[fx:p{4,4}.g] %[fx:p{4,4}.b] %[fx:p{60,4}.a] ' info:"));
        int hundredths = 0;
        for (const Rgba8 color : video_colors) {
            ivec3 frame(0);
            vec4 seen(0);
            ASSERT_TRUE(printed >> frame.x >> frame.y >> frame.z >> seen.r >> seen.g >> seen.b >> seen.a) << name;
            EXPECT_EQ(ivec2(frame), ivec2(63, 31));
            hundredths += frame.z;
            for (int c = 0; c < 3; ++c) EXPECT_NEAR(255 * seen[c], color[c], 3) << name;  // WebP is lossy
            EXPECT_EQ(seen.a, color == video_colors.back() ? 0 : 1) << name;
        }
        EXPECT_EQ(hundredths, name == "a.gif" ? 10 : 9);  // it rounds WebP's 33, 34 and 33 ms down
    }
}

TEST_F(Videos, FfmpegReadsEachFrameOfAnMp4AndAWebm) {
    if (find_ffmpeg().empty()) GTEST_SKIP() << "ffmpeg is not installed";
    for (const std::string name : {"a.mp4", "a.webm"}) {
        write_colors(scratch / name);
        EXPECT_EQ(
            output_of("ffprobe -v error -of csv=p=0 -show_entries stream=color_space,color_transfer,color_primaries " +
                      name),
            "bt709,iec61966-2-1,bt709\n");
        const std::string raw = output_of("ffmpeg -v error -i " + name + " -f rawvideo -pix_fmt rgb24 -");
        constexpr std::size_t frame_bytes = std::size_t{64} * 32 * 3;
        ASSERT_EQ(raw.size(), video_colors.size() * frame_bytes);
        for (std::size_t frame = 0; frame < video_colors.size(); ++frame) {
            // The wrong matrix would be out by 15 levels or more.
            for (int c = 0; c < 3; ++c)
                EXPECT_NEAR(std::uint8_t(raw[frame * frame_bytes + c]), video_colors[frame][c], 5);
        }
    }
}

TEST_F(Videos, FfmpegGetsWholeFramesAndNoFileName) {
    stand_in_for_ffmpeg("wc -c; echo \"$@\"");
    const Path file = scratch / "-y $(name) %d 'é'.mp4";
    write_colors(file);
    EXPECT_THAT(read_file(file), testing::StartsWith(std::to_string(3 * 64 * 32 * 4) + "\n"));
    EXPECT_THAT(read_file(file), testing::Not(testing::HasSubstr("name")));
}

TEST_F(Videos, AFailingFfmpegIsQuotedAndTheOldFileStays) {
    const Path file = scratch.write("a.mp4", "old");
    for (const std::string reading : {"", "wc -c; "}) {
        stand_in_for_ffmpeg(reading + "echo Unknown encoder >&2; exit 1");
        EXPECT_THAT([&] { write_colors(file); }, fails_with("a.mp4: ffmpeg failed: Unknown encoder"));
        EXPECT_EQ(read_file(file), "old");
    }
}

// A limit on the size of files stands in for a full disk, of which ffmpeg may say nothing.
TEST_F(Videos, ALackOfRoomIsNamed) {
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{1000, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    for (const std::string status : {"0", "1"}) {
        stand_in_for_ffmpeg("cat 2>/dev/null; cat >/dev/null; exit " + status);
        setrlimit(RLIMIT_FSIZE, &small);
        std::string message;
        try {
            write_colors(scratch / "a.mp4");
        } catch (const Error& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &usual);
        EXPECT_THAT(message, testing::HasSubstr("TMPDIR or /tmp: File too large"));
    }
    std::signal(SIGXFSZ, handler);
}

TEST_F(Videos, AMissingFfmpegIsNamedBeforeAnyFrame) {
    setenv("PATH", scratch.path().c_str(), 1);
    EXPECT_THAT([&] { require_video_output(scratch / "a.webm", 24); }, fails_with("needs the ffmpeg program"));
}

TEST_F(Videos, ARateThatBrowsersWouldSlowIsRefused) {
    EXPECT_THAT([&] { require_video_output(scratch / "a.gif", 60); }, fails_with("to 50 frames a second"));
}

TEST_F(Videos, AnUnfinishedVideoLeavesNothing) {
    for (const char* name : {"a.webp", "a.gif"}) VideoWriter(scratch / name, 24).add(Image8({8, 8}));
    EXPECT_TRUE(list_folder(scratch.path()).empty());
}

TEST_F(Videos, ATurntableIsOneFileUnlessTheNameHasAPlaceForANumber) {
    Workspace workspace;
    EXPECT_EQ(run_job(workspace, turntable("a.webp")).written, 1);
    EXPECT_EQ(run_job(workspace, turntable("b##.webp")).written, 3);
    EXPECT_EQ(output_of("identify -format '%f ' *.webp"), "a.webp a.webp a.webp b00.webp b01.webp b02.webp ");

    Job again = turntable("a.webp");
    again.keep_finished = true;
    EXPECT_EQ(run_job(workspace, again).kept, 1);
}

}  // namespace
}  // namespace burnish
