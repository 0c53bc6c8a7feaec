// MP4 and WebM. The ffmpeg program reads raw frames and writes to the spool, so no name of the user's reaches it.
#include <algorithm>
#include <sstream>

#include "core/child_process.hpp"
#include "image/convert.hpp"
#include "image/video/encoder.hpp"

namespace burnish {
namespace {

struct VideoCodec {
    std::string_view options;
    bool keeps_alpha;
};

// Players take only 4:2:0, whose sides are even.
ivec2 even_size(ivec2 size) {
    return size + size % 2;
}

Image8 with_even_size(const Image8& frame) {
    Image8 even(even_size(frame.size()));
    for (int y = 0; y < even.height; ++y) {
        for (int x = 0; x < even.width; ++x)
            even.at(x, y) = frame.at(std::min(x, frame.width - 1), std::min(y, frame.height - 1));
    }
    return even;
}

std::vector<std::string> ffmpeg_words(VideoSpec spec, VideoCodec codec) {
    const ivec2 size = even_size(spec.size);
    // From 7.1, ffmpeg takes the colour tags from the frames and not from its options.
    const char* transfer = spec.gamma == 0 ? "iec61966-2-1" : spec.gamma == 1 ? "linear" : "unknown";
    std::istringstream line(
        fmt::format("-loglevel error -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 "
                    "-vf scale=out_color_matrix=bt709:flags=accurate_rnd,"
                    "setparams=colorspace=bt709:color_primaries=bt709:color_trc={} {} -y file:/dev/stdout",
                    size.x, size.y, float(spec.fps), transfer, codec.options));
    std::vector<std::string> words = {find_ffmpeg()};
    for (std::string word; line >> word;) words.push_back(word);
    return words;
}

class FfmpegVideo final : public VideoEncoder {
public:
    FfmpegVideo(const Spool& spool, VideoSpec spec, VideoCodec codec)
        : spool_(spool),
          keeps_alpha_(codec.keeps_alpha),
          ffmpeg_({.words = ffmpeg_words(spec, codec), .output = spool.descriptor()}) {}

    void add(const Image8& frame) override {
        const Image8 sent = with_even_size(keeps_alpha_ ? frame : over_white(frame));
        if (ffmpeg_.connection().send(
                {reinterpret_cast<const char*>(sent.texels.data()), sent.texels.size() * sizeof(Rgba8)}))
            return;
        ffmpeg_.wait();
        fail_with_log();
    }

    void finish() override {
        if (ffmpeg_.wait() != 0) fail_with_log();
        spool_.require_room();  // ffmpeg 5 reports success though it could not write the end
    }

private:
    [[noreturn]] void fail_with_log() const {
        spool_.require_room();
        constexpr std::size_t longest_message = 300;
        const std::string log = ffmpeg_.log().substr(0, longest_message);
        fail("ffmpeg failed: {}", log.empty() ? "it gave no reason" : log.substr(0, log.find('\n')));
    }

    const Spool& spool_;
    bool keeps_alpha_;
    ChildProcess ffmpeg_;
};

}  // namespace

Path find_ffmpeg() {
    return find_program({"ffmpeg"});
}

std::unique_ptr<VideoEncoder> start_mp4(Spool& spool, VideoSpec spec) {
    const VideoCodec h264{"-c:v libx264 -crf 18 -pix_fmt yuv420p -movflags +faststart -f mp4", false};
    return std::make_unique<FfmpegVideo>(spool, spec, h264);
}

std::unique_ptr<VideoEncoder> start_webm(Spool& spool, VideoSpec spec) {
    const VideoCodec vp9{"-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -pix_fmt yuva420p -f webm", true};
    return std::make_unique<FfmpegVideo>(spool, spec, vp9);
}

}  // namespace burnish
